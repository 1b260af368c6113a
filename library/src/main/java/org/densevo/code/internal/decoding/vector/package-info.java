/**
 * Lanes on the Vector API, with each edge's messages updated in place from both sides. Only this
 * package needs the module jdk.incubator.vector, and it is loaded by name.
 *
 * <p>The JIT compiler keeps a vector in a register only if it sees its exact class and all its
 * uses. Otherwise it allocates, and the loop runs ten to twenty times slower. So no method here
 * takes or returns a vector, none is kept in a field, the methods are short, and the build copies
 * {@link ByteLanes} to make {@code ShortLanes}. The benchmark reports allocation: run it on both
 * JDKs after any change.
 *
 * <p>A vector that straddles two cache lines costs two accesses. Java cannot align an array, but
 * its default collector starts a large one on a boundary, so the messages are kept in one large
 * array and begin at its first whole cache line. Elsewhere that padding does no harm.
 */
@NullMarked
package org.densevo.code.internal.decoding.vector;

import org.jspecify.annotations.NullMarked;
