package org.densevo.code.internal.construction;

import java.util.List;
import java.util.Set;
import org.densevo.code.internal.matrix.EdgeTypes;
import org.densevo.code.internal.matrix.SparseMatrix;
import org.densevo.ensemble.Protograph;

/** A matrix that was made from a graph, and the type that each of its edges has there. */
public record Construction(SparseMatrix matrix, EdgeTypes edgeTypes) {
  /** The copies of a whole protograph, without those of its shortened columns. */
  public static Construction lifted(Protograph protograph, SparseMatrix whole) {
    int copies = whole.checks() / protograph.rows();
    Set<Integer> shortened = protograph.shortened();
    return new Construction(
        shortened.isEmpty() ? whole : whole.withOnly(bit -> !shortened.contains(bit / copies)),
        new EdgeTypes.Lifted(copies, List.copyOf(shortened)));
  }
}
