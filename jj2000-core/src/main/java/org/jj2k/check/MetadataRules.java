package org.jj2k.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.content.KnownBoxes;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.fileformat.content.XmlText;

/** The rules for XML, UUID and UUID info boxes (T.800 I.7). */
record MetadataRules(BoxRules file, Findings findings) {
  void check(List<Box> boxes) throws IOException {
    for (Box box : boxes) {
      switch (box.typeName()) {
        case "xml " -> checkXml(box, "XML");
        case "uuid" -> checkUuid(box);
        case "uinf" -> checkUuidInfo(box);
        case "jp2h" -> check(box.children());
        default -> {}
      }
    }
  }

  private void checkUuid(Box box) throws IOException {
    if (box.payloadLength() <= RawBox.UUID_LENGTH) {
      findings.add(
          Rule.UUID,
          box.offset(),
          "a UUID box holds " + box.payloadLength() + " bytes",
          box.payloadLength() % RawBox.UUID_LENGTH == 0);
    } else if (new RawBox(box.type(), file.peek(box, RawBox.UUID_LENGTH)).isUuid(KnownBoxes.XMP)) {
      checkXml(box, "XMP");
    }
  }

  private void checkXml(Box box, String kind) throws IOException {
    findings.require(
        Rule.NOT_CHECKED,
        XmlText.canParse(),
        -1,
        "XML is not checked without the module java.xml, or on Android");
    byte[] document = new RawBox(box.type(), file.read(box)).data();
    String fault = XmlText.fault(document).orElse(null);
    if (fault != null && XmlText.isPastLimit(fault)) {
      findings.add(Rule.LIMIT, box.offset(), "the " + kind + " cannot be judged: " + fault);
    } else if (fault != null) {
      findings.add(
          XmlText.mend(document).isPresent() ? Rule.XML_FRAME : Rule.XML,
          box.offset(),
          "the " + kind + " is ill-formed: " + fault);
    }
  }

  private void checkUuidInfo(Box box) throws IOException {
    List<Box> lists = BoxRules.all(box.children(), "ulst");
    List<Box> addresses = BoxRules.all(box.children(), "url ");
    if (lists.size() != 1 || addresses.size() != 1) {
      String found = "it has 'ulst' " + lists.size() + " times, and 'url ' " + addresses.size();
      findings.add(
          Rule.UUID_INFO, box.offset(), found, Math.max(lists.size(), addresses.size()) < 2);
    }
    for (Box list : lists) {
      ByteBuffer count = file.peek(list, Short.BYTES);
      findings.require(
          Rule.UUID_INFO,
          count.limit() == Short.BYTES
              && list.payloadLength() == Short.BYTES + (long) RawBox.UUID_LENGTH * count.getChar(),
          list.offset(),
          "the list does not have as many identifiers as it states");
    }
    for (Box address : addresses) {
      byte[] bytes = file.read(address).array();
      String text = new String(bytes, StandardCharsets.UTF_8);
      boolean unicode = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
      if (!unicode || !text.matches("\0{4}[^\0]*+\0")) {
        findings.add(
            Rule.UUID_INFO,
            address.offset(),
            "the address has another version or flags, is no UTF-8, or does not end at a NUL",
            unicode && text.matches("[\0-\37]{4}[^\0]*+\0*+"));
      }
    }
  }
}
