package org.jj2k.fileformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jj2k.fileformat.TestBoxes.box;
import static org.jj2k.fileformat.TestBoxes.bytes;
import static org.jj2k.fileformat.TestBoxes.file;
import static org.jj2k.fileformat.TestBoxes.jp2c;
import static org.jj2k.fileformat.TestBoxes.jp2h;
import static org.jj2k.fileformat.TestBoxes.read;
import static org.jj2k.fileformat.TestBoxes.text;
import static org.jj2k.fileformat.TestBoxes.u16;
import static org.jj2k.fileformat.TestBoxes.u32;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetadataBoxTest {
  private static final UUID ID = UUID.fromString("be7acfcb-97a9-42e8-9c71-999491e3afac");
  private static final byte[] ID_BYTES = u32(0xBE7ACFCBL, 0x97A942E8L, 0x9C719994L, 0x91E3AFACL);

  @Test
  void xmlKnowsTheLabelsAroundIt() throws IOException {
    byte[] gml =
        box(
            "asoc",
            box("lbl ", text("gml.data\0")),
            box("asoc", box("lbl ", text("gml.root-instance")), box("xml ", text("<gml/>\0"))));
    var xml = read(file(jp2h(), gml, jp2c(), box("xml ", text("<a/>")))).readXmlBoxes();
    assertThat(xml).extracting(MetadataBox.Xml::text).containsExactly("<gml/>", "<a/>");
    assertThat(xml.get(0).labels()).containsExactly("gml.data", "gml.root-instance");
    assertThat(xml.get(1).labels()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8, false",
    "UTF-8, UTF-8, true",
    "ISO-8859-1, ISO-8859-1, false",
    "UTF-16LE, UTF-16, true",
    "UTF-16BE, UTF-16, false",
    "UTF-8, UTF-16, false",
    "UTF-8, no-such-encoding, false"
  })
  void xmlIsDecodedByItsOwnEncoding(Charset actual, String declared, boolean mark)
      throws IOException {
    String document =
        "<?xml version='1.0' encoding='" + declared + "'?><a>" + "é".repeat(20_000) + "</a>";
    byte[] content = ((mark ? "\uFEFF" : "") + document).getBytes(actual);
    assertThat(read(file(jp2h(), box("xml ", content), jp2c())).readXmlBoxes().get(0).text())
        .isEqualTo(document);
  }

  @Test
  void uuidBoxesGiveTheirDataOnDemand() throws IOException {
    var reader =
        read(
            file(
                jp2h(),
                box("uuid", bytes(1)),
                box("asoc", box("uuid", ID_BYTES, bytes(5, 6))),
                jp2c()));
    var uuids = reader.readUuidBoxes();
    assertThat(uuids).extracting(MetadataBox.Uuid::id).containsExactly(ID);
    assertThat(reader.readData(uuids.get(0))).containsExactly(5, 6);
  }

  @Test
  void uuidInfoAndRights() throws IOException {
    byte[] info =
        box("uinf", box("ulst", u16(9), ID_BYTES), box("url ", u32(0), text("notes.html\0")));
    var reader = read(file(jp2h(), info, box("jp2i", text("<IPR/>")), jp2c()));
    assertThat(reader.readUuidInfoBoxes())
        .containsExactly(
            new MetadataBox.UuidInfo(reader.getBoxes().get(3), List.of(ID), "notes.html"));
    assertThat(reader.readIntellectualPropertyBoxes())
        .extracting(MetadataBox.IntellectualProperty::text)
        .containsExactly("<IPR/>");
  }
}
