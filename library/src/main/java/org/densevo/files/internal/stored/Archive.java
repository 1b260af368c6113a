package org.densevo.files.internal.stored;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A zip file, whose entries are never unpacked past the size that it declares for them. */
public final class Archive {
  private static final int MAX_ENTRIES = 10_000;

  private final File file;
  private final List<String> names;
  private final double size;

  /** Reads one entry, which has this many bytes. */
  public interface Reader<T> {
    /** The value of the entry. */
    T read(InputStream in, long size) throws IOException;
  }

  /** Reads the list of entries. */
  public Archive(File file) {
    this.file = file;
    try (ZipFile zip = new ZipFile(file)) {
      if (zip.size() > MAX_ENTRIES) {
        throw new IOException("more than " + MAX_ENTRIES + " entries");
      }
      names = zip.stream().map(ZipEntry::getName).toList();
      size = zip.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  private static IllegalArgumentException damaged(Exception cause) {
    return new IllegalArgumentException(
        "the archive is damaged (" + cause.getMessage() + ")", cause);
  }

  /** The names of the entries. */
  public List<String> names() {
    return names;
  }

  /** The unpacked size in bytes, which is refused if it is past a limit. */
  public long checkedSize(int maxMegabytes) {
    checkUnpacked((long) size, maxMegabytes);
    return (long) size;
  }

  static void checkUnpacked(long bytes, int maxMegabytes) {
    if (bytes > (long) maxMegabytes << 20) {
      throw new IllegalArgumentException(
          "unpacks to " + (bytes >> 20) + " MB, but the limit is " + maxMegabytes + " MB");
    }
  }

  /** What a reader makes of an entry, which it must read to the end. */
  public <T> T read(String name, Reader<T> reader) {
    return open(name, reader, true);
  }

  /** What a reader makes of the start of an entry. */
  <T> T peek(String name, Reader<T> reader) {
    return open(name, reader, false);
  }

  private <T> T open(String name, Reader<T> reader, boolean whole) {
    try (ZipFile zip = new ZipFile(file)) {
      ZipEntry entry = zip.getEntry(name);
      if (entry == null) {
        throw new IOException("it has no " + name);
      }
      CRC32 crc = new CRC32();
      InputStream in =
          new BufferedInputStream(new CheckedInputStream(zip.getInputStream(entry), crc));
      T value = reader.read(in, entry.getSize());
      if (whole && (in.read() >= 0 || crc.getValue() != entry.getCrc())) {
        throw new IOException(name + " is not what its size and checksum say");
      }
      return value;
    } catch (IOException e) {
      throw damaged(e);
    }
  }
}
