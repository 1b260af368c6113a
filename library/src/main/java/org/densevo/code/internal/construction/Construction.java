package org.densevo.code.internal.construction;

import org.densevo.code.internal.matrix.EdgeTypes;
import org.densevo.code.internal.matrix.SparseMatrix;

/** A matrix that was made from a graph, and the type that each of its edges has there. */
public record Construction(SparseMatrix matrix, EdgeTypes edgeTypes) {}
