package org.jj2k.formats.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the images that a page draws, in that order. Its resources alone do not tell, since pages
 * may share them.
 */
final class PageImages {
  private final Limits limits;
  private final Set<COSStream> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<COSStream> images = new ArrayList<>();

  private long bytesParsed;

  PageImages(Limits limits) {
    this.limits = limits;
  }

  long bytesParsed() {
    return bytesParsed;
  }

  List<COSStream> find(PDPage page) throws IOException {
    COSDictionary resources =
        page.getResources() == null ? new COSDictionary() : page.getResources().getCOSObject();
    // An operator may lie in another stream than its operand.
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (Iterator<PDStream> streams = page.getContentStreams(); streams.hasNext(); ) {
      content.write(read(streams.next().getCOSObject()));
      content.write('\n');
      limits.check(Limit.MEMORY, 4L * content.size(), -1);
    }
    follow(content.toByteArray(), resources);
    COSArray notes = page.getCOSObject().getCOSArray(COSName.ANNOTS);
    for (int i = 0; notes != null && i < notes.size(); i++) {
      if (notes.getObject(i) instanceof COSDictionary note) {
        draw(entry(note, COSName.AP, COSName.N), resources);
      }
    }
    return images;
  }

  private void follow(byte[] content, COSDictionary resources) throws IOException {
    PDFStreamParser parser = new PDFStreamParser(content);
    Object last = null;
    for (Object token = parser.parseNextToken(); token != null; token = parser.parseNextToken()) {
      if (token instanceof Operator operator && last instanceof COSName name) {
        switch (operator.getName()) {
          case "Do" -> draw(entry(resources, COSName.XOBJECT, name), resources);
          case "scn", "SCN" -> draw(entry(resources, COSName.PATTERN, name), resources);
          default -> {}
        }
      }
      last = token;
    }
  }

  private void draw(@Nullable COSBase object, COSDictionary inherited) throws IOException {
    if (!(object instanceof COSStream stream) || !seen.add(stream)) {
      return;
    }
    if (Streams.isJpeg2000(stream) || COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
      images.add(stream);
      draw(stream.getDictionaryObject(COSName.SMASK), inherited);
      draw(stream.getDictionaryObject(COSName.MASK), inherited);
    } else {
      follow(
          read(stream),
          Objects.requireNonNullElse(stream.getCOSDictionary(COSName.RESOURCES), inherited));
    }
  }

  private byte[] read(COSStream stream) throws IOException {
    try {
      byte[] content = Streams.read(stream, limits);
      bytesParsed += content.length;
      return content;
    } catch (LimitExceededException tooLarge) {
      bytesParsed += limits.get(Limit.MEMORY) / 4;
      throw tooLarge;
    }
  }

  private static @Nullable COSBase entry(COSDictionary parent, COSName kind, COSName name) {
    COSDictionary all = parent.getCOSDictionary(kind);
    return all == null ? null : all.getDictionaryObject(name);
  }
}
