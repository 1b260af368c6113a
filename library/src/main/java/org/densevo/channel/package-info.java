/** Binary-input memoryless channels, and families of them ordered by one noise parameter. */
@NullMarked
package org.densevo.channel;

import org.jspecify.annotations.NullMarked;
