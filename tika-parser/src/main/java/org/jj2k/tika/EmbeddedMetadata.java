package org.jj2k.tika;

import com.drew.lang.ByteArrayReader;
import com.drew.lang.SequentialByteArrayReader;
import com.drew.metadata.MetadataException;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.iptc.IptcReader;
import java.io.IOException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.image.ImageMetadataExtractor;
import org.jj2k.fileformat.FileMetadata;
import org.xml.sax.SAXException;

/** Passes Exif, IPTC and XMP through Tika's extractors, so that the keys are those of a JPEG. */
final class EmbeddedMetadata extends ImageMetadataExtractor {
  private final Metadata target;

  EmbeddedMetadata(Metadata target) {
    super(target);
    this.target = target;
  }

  /** Records, where Tika's users look for it, that a part of the file was passed over. */
  static void warn(Metadata metadata, String part, Exception cause) {
    metadata.add(
        TikaCoreProperties.TIKA_META_EXCEPTION_WARNING, part + " cannot be read: " + cause);
  }

  /** Adds what can be read. The libraries meet some damage with unchecked exceptions. */
  void add(FileMetadata boxes) {
    try {
      var tags = new com.drew.metadata.Metadata();
      boxes.exif().ifPresent(exif -> new ExifReader().extract(new ByteArrayReader(exif), tags));
      boxes
          .iptc()
          .ifPresent(
              iptc ->
                  new IptcReader().extract(new SequentialByteArrayReader(iptc), tags, iptc.length));
      handle(tags);
    } catch (MetadataException | RuntimeException damage) {
      warn(target, "the Exif or IPTC data", damage);
    }
    try {
      byte[] packet = boxes.xmp().orElse(null);
      if (packet != null) {
        XmpPacket.add(packet, target);
      }
    } catch (IOException | SAXException | TikaException | RuntimeException damage) {
      warn(target, "the XMP packet", damage);
    }
  }
}
