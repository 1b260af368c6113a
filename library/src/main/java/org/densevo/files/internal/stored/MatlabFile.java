package org.densevo.files.internal.stored;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.densevo.files.internal.stored.StoredArrays.Named;
import org.densevo.support.Checks;
import org.densevo.support.Progress;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * The real arrays of a MAT-file of versions 5 to 7, dense or sparse. A field of a structure is
 * named as in MATLAB: "code.H". The file is gone through once for its names and shapes, and again
 * for each array that is wanted, so that other large arrays take no memory.
 */
final class MatlabFile {
  private static final int HEADER_BYTES = 128;

  private final StoredFile file;

  MatlabFile(StoredFile file) {
    this.file = file;
  }

  /** Whether a file has a MAT-file's header. One that MATLAB keeps as HDF5 is refused. */
  static boolean holds(StoredFile file) throws IOException {
    String header = new String(file.head(HEADER_BYTES), StandardCharsets.ISO_8859_1);
    if (header.startsWith("MATLAB 7.3 MAT-file")) {
      throw new IllegalArgumentException(
          "MAT-files of version 7.3 are HDF5, which is not supported; in MATLAB, load the file and save it again with save(name, '-v7')");
    }
    return header.startsWith("MATLAB 5.0 MAT-file");
  }

  List<Named> arrays() {
    List<Named> arrays = new ArrayList<>();
    MatFile structures =
        read(
            header -> {
              String name = header.getName();
              if (isNumeric(header.getType()) && !header.isComplex()) {
                arrays.add(new Named(name, header.getDimensions(), () -> load(name)));
              }
              return header.getType() == MatlabType.Structure && header.getNumElements() == 1;
            });
    structures.getEntries().forEach(entry -> addFields(entry.getName(), entry.getValue(), arrays));
    return arrays;
  }

  private static boolean isNumeric(MatlabType type) {
    return type.name().matches("Double|Single|Sparse|U?Int\\d+");
  }

  private static void addFields(String name, Array value, List<Named> arrays) {
    if (value instanceof Struct struct && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        addFields(name + "." + field, struct.get(field), arrays);
      }
    } else if (value instanceof Matrix matrix && !matrix.isComplex() && !name.isEmpty()) {
      arrays.add(new Named(name, matrix.getDimensions(), () -> numbers(matrix)));
    }
  }

  private NumberArray load(String name) {
    MatFile one = read(header -> header.getName().equals(name));
    return numbers(checked(() -> one.getMatrix(name)));
  }

  private static NumberArray numbers(Matrix matrix) {
    StoredArrays.checkIsMatrix(matrix.getDimensions());
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    if (matrix instanceof Sparse sparse) {
      return new NumberArray.Sparse(rows, columns, entry -> forEach(sparse, entry));
    }
    checked(() -> matrix.getDouble(Math.multiplyExact(rows, columns) - 1)); // none is missing
    return new NumberArray.Dense(rows, columns, matrix::getDouble);
  }

  private static void forEach(Sparse sparse, NumberArray.Entry entry) {
    try {
      sparse.forEach((row, column, real, imaginary) -> entry.accept(row, column, real));
    } catch (IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private MatFile read(Mat5Reader.EntryFilter wanted) {
    return checked(
        () -> {
          try (Source source = Sources.wrapInputStream(file.stream())) {
            MatFile content =
                Mat5.newReader(source)
                    .setEntryFilter(wanted)
                    .setBufferAllocator(new LimitedAllocator())
                    .disableSubsystemProcessing()
                    .readMat();
            if (source.getPosition() != file.size()) {
              throw new EOFException();
            }
            return content;
          }
        });
  }

  /**
   * The library trusts the sizes and the nesting that a file states, so damage can make it ask for
   * an impossible array or recurse without end. Neither leaves anything behind.
   */
  private static <T> T checked(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception | OutOfMemoryError | StackOverflowError e) {
      Progress.poll();
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof PastLimit limit) {
          throw limit;
        }
      }
      throw damaged(e);
    }
  }

  private static IllegalArgumentException damaged(Throwable cause) {
    return new IllegalArgumentException("the MAT-file is damaged or truncated", cause);
  }

  /** A refusal that has to pass through the library. */
  private static final class PastLimit extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    PastLimit(IllegalArgumentException refusal) {
      super(refusal.getMessage(), refusal);
    }
  }

  /** Refuses an array that would unpack past the limit or the heap, before it does. */
  private static final class LimitedAllocator implements BufferAllocator {
    private long taken;

    @Override
    public ByteBuffer allocate(int bytes) {
      Progress.poll();
      taken += Integer.toUnsignedLong(bytes);
      try {
        Archive.checkUnpacked(taken, StoredArrays.MAX_MEGABYTES);
        Checks.fitsInHeap("an array", bytes);
      } catch (IllegalArgumentException e) {
        throw new PastLimit(e);
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
