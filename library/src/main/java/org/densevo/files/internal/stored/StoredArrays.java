package org.densevo.files.internal.stored;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.densevo.support.Checks;

/**
 * The table that a file of arrays stands for.
 *
 * <p>A path may name one array, or several vectors with commas between them. Otherwise single
 * numbers are passed over, and the file must leave no real choice: it has one array, or vectors of
 * one length, which become columns under their names. Failing that, the array called H or the only
 * matrix is taken, with a warning.
 *
 * @param headings the names of the columns, if they were separate vectors
 * @param note which array was read, if the file names its arrays
 * @param warning what was assumed, or an empty text
 */
public record StoredArrays(NumberArray array, List<String> headings, String note, String warning) {
  /** Enough for three arrays with 8 bytes for each edge of the largest code. */
  static final int MAX_MEGABYTES = 480;

  /** An array that has not been loaded yet. */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Named(String name, int[] shape, Supplier<NumberArray> loader) {
    double size() {
      return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    boolean isVector() {
      return Arrays.stream(shape).filter(size -> size != 1).count() <= 1;
    }
  }

  /** The arrays of a .mat, .npy or .pchk file; empty for any other file. */
  public static Optional<StoredArrays> of(StoredFile file) throws IOException {
    if (MatlabFile.holds(file)) {
      return Optional.of(chosen(new MatlabFile(file).arrays(), file.part()));
    }
    boolean numpy = file.startsWith(NumpyArray.MAGIC);
    if (!numpy && !file.startsWith(Pchk.MAGIC)) {
      return Optional.empty();
    }
    file.checkHasNoPart();
    return Optional.of(unnamed(numpy ? NumpyArray.read(file).matrix() : Pchk.read(file)));
  }

  /** The arrays of an .npz file. */
  public static StoredArrays of(Archive archive, StoredFile file) {
    archive.checkedSize(MAX_MEGABYTES);
    if (archive.names().contains("format.npy") && archive.names().contains("shape.npy")) {
      file.checkHasNoPart();
      return unnamed(SparseNpz.read(archive));
    }
    List<Named> arrays = new ArrayList<>();
    for (String entry : archive.names().stream().filter(it -> it.endsWith(".npy")).toList()) {
      String name = entry.substring(0, entry.length() - ".npy".length());
      NumpyArray.shapeOfNumbers(archive, name)
          .ifPresent(
              shape ->
                  arrays.add(
                      new Named(name, shape, () -> NumpyArray.read(archive, name).matrix())));
    }
    if (arrays.isEmpty()) {
      throw new IllegalArgumentException(
          "the archive holds neither arrays of real numbers nor a workbook; unpack it");
    }
    return chosen(arrays, file.part());
  }

  private static StoredArrays unnamed(NumberArray array) {
    return new StoredArrays(array, List.of(), "", "");
  }

  private static StoredArrays chosen(List<Named> all, String part) {
    if (all.isEmpty()) {
      throw new IllegalArgumentException("holds no array of real numbers");
    }
    if (!part.isEmpty()) {
      List<String> names = names(all);
      return joined(
          (names.contains(part) ? Stream.of(part) : Arrays.stream(part.split(",", -1)))
              .map(name -> all.get(names.indexOf(StoredFile.named(name, names, "array"))))
              .toList(),
          "");
    }
    List<Named> arrays = all.stream().filter(it -> it.size() > 1).toList();
    if (arrays.size() == 1 || (arrays.size() > 1 && areColumns(arrays))) {
      return joined(arrays, "");
    }
    List<Named> matrices = arrays.stream().filter(it -> !it.isVector()).toList();
    List<Named> likely =
        matrices.size() == 1
            ? matrices
            : matrices.stream().filter(it -> it.name.matches("(?i)(.*\\.)?h")).toList();
    if (likely.size() != 1) {
      throw new IllegalArgumentException(
          "holds the arrays %s; name one with read(path + \"#name\"), or vectors with \"#first,second\""
              .formatted(StoredFile.listed(names(all))));
    }
    return joined(likely, StoredFile.choice(likely.get(0).name, names(arrays), "array"));
  }

  private static List<String> names(List<Named> arrays) {
    return arrays.stream().map(Named::name).toList();
  }

  private static boolean areColumns(List<Named> arrays) {
    return arrays.stream().allMatch(it -> it.isVector() && it.size() == arrays.get(0).size());
  }

  private static StoredArrays joined(List<Named> arrays, String warning) {
    String note = StoredFile.listed(names(arrays));
    if (arrays.size() == 1) {
      return new StoredArrays(arrays.get(0).loader.get(), List.of(), "array " + note, warning);
    }
    if (!areColumns(arrays)) {
      throw new IllegalArgumentException("the arrays " + note + " are not vectors of one length");
    }
    List<NumberArray.Dense> vectors = arrays.stream().map(it -> it.loader.get().dense()).toList();
    NumberArray table =
        new NumberArray.Dense(
            (int) arrays.get(0).size(),
            vectors.size(),
            (i, j) ->
                vectors.get(j).rows() == 1
                    ? vectors.get(j).values().at(0, i)
                    : vectors.get(j).values().at(i, 0));
    return new StoredArrays(table, names(arrays), "arrays " + note, warning);
  }

  /** Refuses an array of more than two dimensions, or with no entry. */
  static void checkIsMatrix(int[] shape) {
    Checks.require(
        shape.length <= 2 && Arrays.stream(shape).allMatch(size -> size > 0),
        "an array",
        "a vector or a matrix",
        "of the shape " + Arrays.toString(shape));
  }
}
