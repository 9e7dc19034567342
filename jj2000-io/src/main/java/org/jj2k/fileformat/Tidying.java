package org.jj2k.fileformat;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.TIDIED;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.fileformat.content.KnownBoxes;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.fileformat.content.XmlText;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/** Makes metadata fit for a valid file, and says what that changes. */
record Tidying(boolean jph, Consumer<Warning> listener) {
  /** The version and the flags, which come before an address and are zero (T.800 I.7.3.2). */
  private static final int URL_FLAGS = 4;

  /** Returns a header with only what its readers can use, and profiles as JP2 wants them. */
  HeaderContent header(HeaderContent given, int components) {
    List<ComponentMapping> mapping =
        given.mapping.stream().filter(each -> each.component() < components).toList();
    int channelCount = mapping.isEmpty() ? components : mapping.size();
    List<ChannelDefinition> channels =
        given.channels.stream().filter(each -> each.channel() < channelCount).toList();
    if (mapping.size() < given.mapping.size() || channels.size() < given.channels.size()) {
      listener.accept(TIDIED.warning("what is stated of channels that do not exist is left out"));
    }
    return given.with(
        next -> {
          next.mapping = mapping;
          next.palette = given.palette.filter(any -> !mapping.isEmpty());
          next.channels = channels;
          next.colors = given.colors.stream().flatMap(this::color).distinct().toList();
          next.preferred = given.preferred.filter(Tidying::isUsable).map(this::tidy);
          next.colorUnknown |= next.colors.isEmpty() && !given.colors.isEmpty();
        });
  }

  /** Returns what is to be written for a box: itself, another, or none. */
  Stream<RawBox> box(RawBox box) {
    if (box.isUuid(KnownBoxes.CHECKSUMS)) {
      return Stream.empty();
    }
    if (box.type() == FileFormatBoxes.XML_BOX || box.isUuid(KnownBoxes.XMP)) {
      return xml(box);
    }
    if (box.type() == FileFormatBoxes.UUID_BOX && box.content().limit() <= RawBox.UUID_LENGTH) {
      listener.accept(TIDIED.warning("a UUID box that holds no data is left out"));
      return Stream.empty();
    }
    return Stream.of(box.type() == FileFormatBoxes.UUID_INFO_BOX ? uuidInfo(box) : box);
  }

  private Stream<HeaderContent.Color> color(HeaderContent.Color color) {
    // Of the methods that are not understood, only that of vendors is defined (T.801 M.11.7.2).
    if (color.specification() instanceof ColorSpecification.Other other && other.method() != 4) {
      listener.accept(
          LOSS.warning("the colours of the reserved method " + other.method() + " are left out"));
      return Stream.empty();
    }
    if (!(color.specification() instanceof ColorSpecification.Icc icc)) {
      return Stream.of(color);
    }
    if (!isUsable(icc)) {
      listener.accept(LOSS.warning("the ICC profile is left out: " + icc.fault().orElseThrow()));
      return Stream.empty();
    }
    ColorSpecification.Icc tidy = (ColorSpecification.Icc) tidy(icc);
    byte[] profile = icc.profile();
    for (String wrong : IccHeader.wrongLengths(profile)) {
      listener.accept(TIDIED.warning(wrong + "; that is put right"));
    }
    if (IccHeader.missingTags(profile) > 0) {
      listener.accept(DAMAGE.warning("the ICC profile lacks tags that it lists"));
    }
    String kind = IccHeader.deviceClass(profile);
    if (!kind.equals(IccHeader.deviceClass(tidy.profile()))) {
      listener.accept(
          TIDIED.warning(
              "the ICC profile's class goes from '" + kind + "' to 'scnr', which JP2 allows"));
    }
    return Stream.of(new HeaderContent.Color(tidy, null));
  }

  private static boolean isUsable(ColorSpecification color) {
    return !(color instanceof ColorSpecification.Icc icc) || icc.fault().isEmpty();
  }

  private ColorSpecification tidy(ColorSpecification color) {
    if (!(color instanceof ColorSpecification.Icc icc)) {
      return color;
    }
    byte[] profile = IccHeader.tidy(icc.profile());
    boolean stays = jph && icc.method() == 3 && Arrays.equals(profile, icc.profile());
    return new ColorSpecification.Icc(
        IccHeader.isRestricted(profile) && !stays ? 2 : 3,
        icc.precedence(),
        icc.approximation(),
        profile);
  }

  private Stream<RawBox> xml(RawBox box) {
    byte[] document = box.data();
    String fault = XmlText.fault(document).orElse(null);
    if (fault == null || XmlText.isPastLimit(fault)) {
      return Stream.of(box);
    }
    String kind = KnownBoxes.isXmp(box) ? "XMP" : "XML";
    byte[] mended = XmlText.mend(document).orElse(null);
    if (mended != null && mended.length == 0) {
      listener.accept(TIDIED.warning("the " + kind + " is empty, and is left out"));
      return Stream.empty();
    }
    if (mended != null) {
      listener.accept(
          TIDIED.warning(
              "the "
                  + kind
                  + " is made well-formed, by cutting its padding or declaring its prefixes"));
      return Stream.of(
          box.type() == FileFormatBoxes.XML_BOX
              ? new RawBox(box.type(), ByteBuffer.wrap(mended))
              : RawBox.ofUuid(KnownBoxes.XMP, mended));
    }
    listener.accept(
        LOSS.warning(
            "the " + kind + " is ill-formed, so it is kept only as text in an XML box: " + fault));
    byte[] quoted = XmlText.quote(document, kind);
    return Stream.of(new RawBox(FileFormatBoxes.XML_BOX, ByteBuffer.wrap(quoted)));
  }

  /** Returns a UUID info box of one true list and one address that ends in NUL (T.800 I.7.3). */
  private RawBox uuidInfo(RawBox box) {
    byte[] list = child(box, FileFormatBoxes.UUID_LIST_BOX, Short.BYTES);
    int count = Math.min(0xFFFF, list.length / RawBox.UUID_LENGTH);
    ByteBuffer ids = ByteBuffer.allocate(Short.BYTES + count * RawBox.UUID_LENGTH);
    ids.putShort((short) count).put(list, 0, ids.remaining());
    String address =
        new String(child(box, FileFormatBoxes.URL_BOX, URL_FLAGS), StandardCharsets.UTF_8);
    byte[] url =
        ("\0".repeat(URL_FLAGS) + address.split("\0", 2)[0] + "\0")
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer content = ByteBuffer.allocate(16 + ids.limit() + url.length);
    content.put(HeaderBoxWriter.box(FileFormatBoxes.UUID_LIST_BOX, ids.flip()));
    content.put(HeaderBoxWriter.box(FileFormatBoxes.URL_BOX, ByteBuffer.wrap(url)));
    if (!content.flip().equals(box.content())) {
      WarningKind kind = box.children().size() > 2 ? LOSS : TIDIED;
      listener.accept(kind.warning("a UUID info box is written anew, as one list and one address"));
    }
    return new RawBox(box.type(), content);
  }

  /** Returns the content of the first child of a type, from an offset. */
  private static byte[] child(RawBox parent, int type, int from) {
    return parent.children().stream()
        .filter(child -> child.type() == type && child.content().limit() > from)
        .findFirst()
        .map(child -> Arrays.copyOfRange(child.data(), from, child.content().limit()))
        .orElse(new byte[0]);
  }
}
