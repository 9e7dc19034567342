package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
  private static IIOMetadataNode tree(byte[] file, String format) throws IOException {
    return (IIOMetadataNode) Readers.of(file).getImageMetadata(0).getAsTree(format);
  }

  private static IIOMetadataNode first(IIOMetadataNode root, String name) {
    return (IIOMetadataNode) root.getElementsByTagName(name).item(0);
  }

  @Test
  void theStandardTreeTellsSizeDepthColorResolutionAndComments() throws IOException {
    IIOMetadataNode root =
        tree(
            TestImages.named("jp2-resolution").bytes(),
            IIOMetadataFormatImpl.standardMetadataFormatName);
    assertThat(first(root, "HorizontalScreenSize").getAttribute("value")).isEqualTo("40");
    assertThat(first(root, "BitsPerSample").getAttribute("value")).isEqualTo("8");
    assertThat(first(root, "ColorSpaceType").getAttribute("name")).isEqualTo("GRAY");
    assertThat(Double.parseDouble(first(root, "HorizontalPixelSize").getAttribute("value")))
        .isCloseTo(25.4 / 72, within(1e-6));
    assertThat(Double.parseDouble(first(root, "VerticalPixelSize").getAttribute("value")))
        .isCloseTo(25.4 / 96, within(1e-6));
    assertThat(first(root, "TextEntry").getAttribute("value")).contains("OpenJPEG");
  }

  @ParameterizedTest
  @ValueSource(strings = {J2KMetadata.NATIVE_FORMAT, J2KMetadata.JAI_FORMAT})
  void theNativeTreeHasEveryBox(String format) throws IOException {
    IIOMetadataNode root = tree(TestImages.named("jp2-xml-uuid").bytes(), format);
    assertThat(root.getLength()).isEqualTo(8);
    assertThat(first(root, "Width").getNodeValue()).isEqualTo("40");
    assertThat(first(root, "EnumeratedColorSpace").getUserObject()).isEqualTo(17);
    assertThat(first(root, "Content").getNodeValue()).endsWith("<title>Test</title>");
    assertThat(first(root, "JPEG2000UnknownBox").getAttribute("Type")).isEqualTo("test");
    IIOMetadataNode uuid = first(root, "JPEG2000UUIDBox");
    assertThat(first(uuid, "UUID").getNodeValue())
        .isEqualTo("6a6a326b-7465-4573-8074-696d61676573");
    assertThat((byte[]) first(uuid, "Data").getUserObject()).asString().isEqualTo("payload");
  }

  @Test
  void xmlIsHandedOverAsTextEvenInsideAssociations() throws IOException {
    String xml = "<!DOCTYPE a [<!ENTITY e SYSTEM \"entity.txt\">]><a>&e;</a>";
    byte[] gml =
        Boxes.box(
            "asoc",
            Boxes.box("lbl ", new Bytes().ascii("gml.data")),
            Boxes.box("xml ", new Bytes().ascii(xml)));
    IIOMetadataNode root =
        tree(Bytes.concat(TestImages.named("jp2-grey").bytes(), gml), J2KMetadata.NATIVE_FORMAT);
    assertThat(first(first(root, "JPEG2000XMLBox"), "Content").getNodeValue()).isEqualTo(xml);
    assertThat(first(first(root, "JPEG2000LabelBox"), "Content").getNodeValue())
        .isEqualTo("gml.data");
  }

  @Test
  void theProfileIsReachableAndTheFormatIsDescribed() throws IOException {
    IIOMetadata metadata = Readers.of("jp2-icc-rgb").getImageMetadata(0);
    IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(J2KMetadata.NATIVE_FORMAT);
    assertThat(first(root, "ICCProfile").getUserObject()).isEqualTo(IccProfiles.wideRgb());
    assertThat(
            metadata.getMetadataFormat(J2KMetadata.NATIVE_FORMAT).getChildNames("JPEG2000XMLBox"))
        .contains("Content");
  }
}
