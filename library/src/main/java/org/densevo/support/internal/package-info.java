/** Shared by the library's packages, and not for users: anything here may change. */
@NullMarked
package org.densevo.support.internal;

import org.jspecify.annotations.NullMarked;
