package org.jj2k.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.coding.Target;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conversions as a program makes them. The JDK's readers and OpenJPEG judge the files. */
class SourceImageTest {
  @TempDir Path folder;

  private static void assertHolds(Raster raster, List<Plane> planes) {
    assertThat(raster.getNumBands()).isEqualTo(planes.size());
    for (int c = 0; c < planes.size(); c++) {
      assertThat(raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), c, (int[]) null))
          .isEqualTo(planes.get(c).samples());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "large-rgb,png",
    "large-rgb,tif",
    "large-rgb,BMP",
    "jp2-rgba,png",
    "jp2-rgb-u16,png",
    "jp2-rgb-u16,tiff",
    "grey-53,png",
    "tiles,tif",
    "depth-u1,png"
  })
  void convertsEitherWay(String name, String suffix) throws IOException {
    TestImage test = TestImages.named(name);
    Path picture = folder.resolve("x." + suffix);
    try (SourceImage image = SourceImage.open(test.path())) {
      image.write(picture);
    }
    assertHolds(ImageIO.read(picture.toFile()).getRaster(), test.expected());

    try (SourceImage image = SourceImage.open(picture)) {
      image.encode(EncodeOptions.lossless(), folder.resolve("back.jp2"));
    }
    test.verify(Peer.decode(folder.resolve("back.jp2")));
  }

  @Test
  void writesAProgramsOwnSamplesAndSaysWhatIsLost() throws IOException {
    byte[] pixels = {10, 20, 30, 40, 50, 60, 70, 80};
    SourceImage image =
        SourceImage.of(
            ImgReaderArray.ofPixels(2, 1, 4, new ComponentFormat(8, false), pixels),
            FileMetadata.NONE.withAlpha(0, false));
    List<Warning> warnings = new ArrayList<>();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    image.write(WriteOptions.of(PictureFormat.PPM).withWarningListener(warnings::add), out);
    assertThat(out.toByteArray())
        .isEqualTo(new Bytes().ascii("P6\n2 1\n255\n").u8(20, 30, 40, 60, 70, 80).toArray());
    assertThat(warnings).singleElement().asString().contains("alpha");
  }

  @Test
  void aPaletteIsExpandedForLossyCodingAndTheOtherBoxesStay() throws IOException {
    FileMetadata metadata =
        FileMetadata.NONE
            .withPalette(Palette.of(8, new int[] {0, 200}, new int[] {0, 100}, new int[] {0, 50}))
            .withXml("<a/>");
    int[] ones = IntStream.generate(() -> 1).limit(64).toArray();
    Path file = folder.resolve("x.jp2");
    SourceImage.of(ImgReaderArray.ofPixels(8, 8, 1, new ComponentFormat(1, false), ones), metadata)
        .encode(EncodeOptions.lossless().withTargets(new Target.Quality(100)), file);
    assertThat(Peer.decode(file))
        .extracting(plane -> plane.samples()[0])
        .containsExactly(200, 100, 50);
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains("xml <a/>");
  }

  @Test
  void comparesAcrossDepths() throws IOException {
    SourceImage shallow =
        SourceImage.of(
            ImgReaderArray.ofPixels(2, 1, 1, new ComponentFormat(4, false), new int[] {1, 15}),
            FileMetadata.NONE);
    SourceImage deep =
        SourceImage.of(
            ImgReaderArray.ofPixels(2, 1, 1, new ComponentFormat(8, false), new int[] {17, 251}),
            FileMetadata.NONE);
    Comparison comparison = Comparison.ofPictures(shallow, deep);
    assertThat(comparison.isIdentical()).isFalse();
    assertThat(comparison.overall().peakError()).isEqualTo(4);
    assertThat(comparison.overall().meanSquaredError()).isEqualTo(8);
    assertThat(comparison.overall().psnr())
        .isCloseTo(10 * Math.log10(255.0 * 255 / 8), within(1e-9));
    assertThat(Comparison.ofPictures(deep, deep).isIdentical()).isTrue();
  }

  @Test
  void anUnknownSuffixOrAFailureLeavesNoFile() throws IOException {
    byte[] whole = TestImages.named("large-rgb").bytes();
    SourceImage cut =
        SourceImage.of(
            Jpeg2000.open(Arrays.copyOf(whole, whole.length / 2)),
            DecodeOptions.defaults().withStrict(true));
    assertThatThrownBy(() -> cut.write(folder.resolve("x.webp")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("PNG");
    assertThatThrownBy(() -> cut.write(folder.resolve("x.png")))
        .isInstanceOf(Jpeg2000Exception.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileThatIsNotItsSourceNeverTakesItsName() throws IOException {
    ImgReader unsteady =
        new ImgReader(4, 4, List.of(new ComponentFormat(8, false))) {
          private int rowsRead;

          @Override
          protected void readRow(int c, int x, int y, int width, int[] into) {
            Arrays.fill(into, ++rowsRead == 2 ? 1 : 0);
          }
        };
    Path file = Files.writeString(folder.resolve("x.jp2"), "older");
    assertThatThrownBy(
            () ->
                SourceImage.of(unsteady, FileMetadata.NONE)
                    .encodeAndVerify(EncodeOptions.lossless(), file))
        .hasMessageContaining("is not its source: peak error 1");
    assertThat(file).hasContent("older");
    assertThat(folder.toFile().list()).hasSize(1);
  }
}
