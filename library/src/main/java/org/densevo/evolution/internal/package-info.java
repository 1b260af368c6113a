/** What designs share with density evolution. */
@NullMarked
package org.densevo.evolution.internal;

import org.jspecify.annotations.NullMarked;
