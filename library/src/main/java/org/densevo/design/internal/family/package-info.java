/** What the optimizers do where a family of channels ends. */
@NullMarked
package org.densevo.design.internal.family;

import org.jspecify.annotations.NullMarked;
