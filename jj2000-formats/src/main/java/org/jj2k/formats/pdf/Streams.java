package org.jj2k.formats.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jspecify.annotations.Nullable;

/** Undoes the filters of streams, within the limit on memory, which PDFBox's own way would pass. */
final class Streams {
  /** The filters for data of any kind. */
  private static final String GENERAL =
      "(Flate|LZW|RunLength|ASCII85|ASCIIHex)Decode|Fl|LZW|RL|A85|AHx|Crypt";

  private Streams() {}

  static List<COSBase> filters(COSStream stream) {
    COSBase filters = stream.getFilters();
    List<COSBase> all = new ArrayList<>();
    for (int i = 0; filters instanceof COSArray array && i < array.size(); i++) {
      all.add(array.getObject(i));
    }
    return filters instanceof COSName ? List.of(filters) : all;
  }

  static boolean isJpeg2000(COSStream stream) {
    return filters(stream).contains(COSName.JPX_DECODE);
  }

  static boolean hasUnknownFilter(COSStream stream) {
    return !filters(stream).stream()
        .allMatch(filter -> isNamed(filter, GENERAL + "|(JPX|DCT|JBIG2|CCITTFax)Decode|DCT|CCF"));
  }

  private static boolean isNamed(@Nullable COSBase filter, String names) {
    return filter instanceof COSName name && name.getName().matches(names);
  }

  /** Returns a stream's bytes, with its filters undone as far as a picture's, such as JPEG 2000. */
  static byte[] read(COSStream stream, Limits limits) throws IOException {
    List<COSBase> filters = filters(stream);
    Bounded bytes = new Bounded(limits);
    try (InputStream raw = stream.createRawInputStream()) {
      raw.transferTo(bytes);
    }
    for (int i = 0; i < filters.size() && isNamed(filters.get(i), GENERAL); i++) {
      InputStream coded = new ByteArrayInputStream(bytes.kept.toByteArray());
      bytes = new Bounded(limits);
      FilterFactory.INSTANCE.getFilter((COSName) filters.get(i)).decode(coded, bytes, stream, i);
      bytes.check(0);
    }
    return bytes.kept.toByteArray();
  }

  private static final class Bounded extends OutputStream {
    /** A growing array and its copy take so many times its bytes. */
    private static final int COPIES = 4;

    final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final Limits limits;
    private long offered;

    Bounded(Limits limits) {
      this.limits = limits;
    }

    void check(int more) throws IOException {
      offered += more;
      limits.check(Limit.MEMORY, COPIES * offered, -1);
    }

    @Override
    public void write(int value) throws IOException {
      check(1);
      kept.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      check(count);
      kept.write(bytes, offset, count);
    }
  }
}
