package org.densevo.files.internal.stored;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.densevo.support.Checks;
import org.densevo.support.Progress;

/**
 * An array in NumPy's .npy format, as a file or as an entry of an archive. An array of text gives
 * the codes of its characters.
 *
 * <p>The format is a magic string with its version, the length of the header, the header, and then
 * the raw values. The header is a Python dictionary with the type of number, the order of storage
 * and the shape.
 */
final class NumpyArray {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_HEADER = 10_000;
  private static final int MAX_VALUES = 20_000_001;
  private static final Pattern HEADER =
      Pattern.compile(
          "\\{'descr': '([<>|=])([biufSU])(\\d{1,2})', 'fortran_order': (True|False), 'shape': \\(((?:\\d{1,9}L?,? ?){0,9})\\)");

  private final int[] shape;

  /** Whether the first index varies fastest, as in Fortran. */
  private final boolean byColumn;

  private final boolean isText;

  /** The values take half the memory for as long as single precision holds them exactly. */
  private float[] narrow;

  private double[] wide = {};

  private NumpyArray(InputStream in, long size) throws IOException {
    Matcher header = header(in);
    if (!header.lookingAt()) {
      throw new IllegalArgumentException("an array holds something other than real numbers");
    }
    shape = shape(header);
    byColumn = header.group(4).equals("True");
    char kind = header.group(2).charAt(0);
    isText = kind == 'S' || kind == 'U';
    int number = Integer.parseInt(header.group(3));
    int width = kind == 'S' ? 1 : kind == 'U' ? 4 : number;
    double count =
        Arrays.stream(shape).asDoubleStream().reduce(isText ? number : 1, (a, b) -> a * b);
    Checks.require(count <= MAX_VALUES, "the number of entries", "at most 20000000", (long) count);
    if (count * width > size) {
      throw new EOFException("an array is truncated");
    }
    if (Integer.bitCount(width) != 1 || width > 8 || (kind == 'f' && width < 4)) {
      throw new IllegalArgumentException(
          "an array has numbers of " + width + " bytes; save it after astype(float)");
    }
    Checks.fitsInHeap("an array", Float.BYTES * (long) count);
    narrow = new float[(int) count];
    ByteOrder order = header.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    for (int at = 0; at < count; ) {
      Progress.poll();
      ByteBuffer chunk =
          ByteBuffer.wrap(bytes(in, width * Math.min(1 << 13, (int) count - at))).order(order);
      while (chunk.hasRemaining()) {
        store(at++, next(chunk, kind, width));
      }
    }
  }

  private static Matcher header(InputStream in) throws IOException {
    byte[] magic = bytes(in, 8);
    if (!new String(magic, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
      throw new IOException("an entry is no NumPy array");
    }
    byte[] length = Arrays.copyOf(bytes(in, magic[6] == 1 ? 2 : 4), 4);
    int headerLength = ByteBuffer.wrap(length).order(ByteOrder.LITTLE_ENDIAN).getInt();
    Checks.inRange("an array's header length", headerLength, 1, MAX_HEADER);
    return HEADER.matcher(new String(bytes(in, headerLength), StandardCharsets.UTF_8));
  }

  private static int[] shape(Matcher header) {
    return Pattern.compile("\\d{1,9}")
        .matcher(header.group(5))
        .results()
        .mapToInt(it -> Integer.parseInt(it.group()))
        .toArray();
  }

  /** Reads the entry with this name and ".npy". */
  static NumpyArray read(Archive archive, String name) {
    return archive.read(name + ".npy", NumpyArray::new);
  }

  static NumpyArray read(StoredFile file) {
    try (InputStream in = file.stream()) {
      NumpyArray array = new NumpyArray(in, file.size());
      if (in.read() >= 0) {
        throw new IOException("more follows the array; save several with savez");
      }
      return array;
    } catch (IOException e) {
      Progress.poll();
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The shape of an entry, unless it holds something other than real numbers. */
  static Optional<int[]> shapeOfNumbers(Archive archive, String name) {
    return Optional.of(archive.peek(name + ".npy", (in, size) -> header(in)))
        .filter(header -> header.lookingAt() && !header.group(2).matches("[SU]"))
        .map(NumpyArray::shape);
  }

  private static byte[] bytes(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("an array is truncated");
    }
    return bytes;
  }

  private static double next(ByteBuffer bytes, char kind, int width) {
    return switch (width) {
      case 1 -> kind == 'i' ? bytes.get() : Byte.toUnsignedInt(bytes.get());
      case 2 -> kind == 'i' ? bytes.getShort() : Short.toUnsignedInt(bytes.getShort());
      case 4 ->
          kind == 'f'
              ? (double) bytes.getFloat()
              : (double) (kind == 'i' ? bytes.getInt() : Integer.toUnsignedLong(bytes.getInt()));
      default -> kind == 'f' ? bytes.getDouble() : (double) bytes.getLong();
    };
  }

  private void store(int offset, double value) {
    if (narrow.length > 0 && Double.compare((float) value, value) != 0) {
      Checks.fitsInHeap("an array", (long) Double.BYTES * narrow.length);
      wide = new double[narrow.length];
      Arrays.setAll(wide, i -> narrow[i]);
      narrow = new float[0];
    }
    if (narrow.length > 0) {
      narrow[offset] = (float) value;
    } else {
      wide[offset] = value;
    }
  }

  private double stored(int offset) {
    return narrow.length > 0 ? narrow[offset] : wide[offset];
  }

  int[] shape() {
    return shape;
  }

  /** The values in the order in which they are stored, which must be whole numbers. */
  int[] integers() {
    int[] values = new int[narrow.length + wide.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (int) stored(i);
      if (values[i] != stored(i)) {
        throw new IllegalArgumentException(
            "expected whole numbers, but an array holds " + stored(i));
      }
    }
    return values;
  }

  /** The value at these indices, one for each dimension. */
  double at(int... indices) {
    int offset = 0;
    for (int k = 0; k < shape.length; k++) {
      int dimension = byColumn ? shape.length - 1 - k : k;
      offset = offset * shape[dimension] + indices[dimension];
    }
    return stored(offset);
  }

  /** The array as a matrix, in which a vector is one row. */
  NumberArray matrix() {
    Checks.require(!isText, "an array", "of real numbers", "of text");
    StoredArrays.checkIsMatrix(shape);
    return shape.length == 2
        ? new NumberArray.Dense(shape[0], shape[1], this::at)
        : new NumberArray.Dense(1, narrow.length + wide.length, (row, column) -> stored(column));
  }
}
