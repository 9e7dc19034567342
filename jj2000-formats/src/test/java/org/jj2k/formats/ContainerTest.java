package org.jj2k.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

/** The finder on made-up containers. Those of real tools are tested through the command. */
class ContainerTest {
  private static final String NITF = "NITF02.10";
  private static final String JP2 = text(TestImages.named("jp2-rgb").bytes());
  private static final String BARE = text(Boxes.codestream(TestImages.named("jp2-rgb").bytes()));

  @Test
  void findsEveryRegularTestImageToTheByte() throws IOException {
    for (TestImage image : TestImages.all()) {
      if (!image.isSloppy()) {
        String file = text(image.bytes());
        assertThat(parts(NITF + file + "gap" + file + "\377\331 end"))
            .as(image.name())
            .containsExactly(file, file);
      }
    }
  }

  @Test
  void chanceSignaturesAreNotCodestreams() throws IOException {
    String decoys =
        "\377O\377Q chance" + BARE.substring(0, 51) + JP2.substring(0, 12) + " and some more";

    assertThat(parts(NITF + decoys + BARE + decoys)).containsExactly(BARE);
    assertThatThrownBy(() -> parts(NITF + decoys)).hasMessageContaining("no JPEG 2000 codestream");
  }

  @Test
  void aCodestreamInsideAnotherIsNotFoundAgain() throws IOException {
    int size = BARE.length() + 4;
    String comment = "\377d" + (char) (size >> 8) + (char) (size & 0xFF) + "\0\0" + BARE;
    String outer = BARE.substring(0, 51) + comment + BARE.substring(51);

    assertThat(parts(NITF + outer)).containsExactly(outer);
  }

  @Test
  void aCutOrUnendedCodestreamDoesNotSwallowTheNext() throws IOException {
    String cut = BARE.substring(0, BARE.length() / 2);
    String unended = BARE.substring(0, BARE.length() - 2);
    int sot = BARE.lastIndexOf("\377\220\0\n");
    String unstated = BARE.substring(0, sot + 6) + "\0\0\0\0" + BARE.substring(sot + 10);
    String cutFile = JP2.substring(0, JP2.length() / 2);

    assertThat(parts(NITF + cut + unended + "gap" + unstated + "gap" + cutFile + JP2 + cut))
        .containsExactly(cut, unended, unstated, cutFile, JP2, cut);
  }

  @Test
  void aFilmOfTheFamilyIsAContainerUnlessItIsAlsoAJp2File() throws IOException {
    byte[] frame = Boxes.box("jp2c", bytes(BARE));
    String frames = text(Boxes.box("mdat", frame, frame));

    assertThat(parts(text(Boxes.start("mjp2", "mjp2")) + frames)).containsExactly(BARE, BARE);
    assertThat(parts(text(Boxes.start("jpm ", "jpm ")) + frames)).containsExactly(BARE, BARE);
    for (String plain :
        List.of(JP2, BARE, "x" + JP2, text(Boxes.start("mjp2", "mjp2", "jp2 ")) + frames)) {
      assertThat(Container.open(source(plain), Limits.defaults())).isEmpty();
    }
  }

  @Test
  void aPdfImageUnderASecondFilterIsNotTaken() {
    String stored = "x\1\1\0\0\0\0" + JP2;

    assertThatThrownBy(() -> parts("%PDF-1.5 [/FlateDecode /JPXDecode] stream\n" + stored))
        .hasMessageContaining("second filter");
  }

  @Test
  void aBulletinHeadingMayComeBeforeGrib() throws IOException {
    assertThat(parts("\1\r\r\nYHXA50 KWBC\r\r\nGRIB\0\0\0\2" + BARE)).containsExactly(BARE);
  }

  @Test
  void readsNoFurtherThanItIsAskedAndObeysTheLimit() throws IOException {
    RandomAccessIO film = source(NITF + BARE.repeat(1000));
    long[] furthest = {0};
    RandomAccessIO watched =
        new ReadOnlyRandomAccessIO() {
          @Override
          public long length() throws IOException {
            return film.length();
          }

          @Override
          public int read(long position, byte[] b, int off, int len) throws IOException {
            furthest[0] = Math.max(furthest[0], position + len);
            return film.read(position, b, off, len);
          }

          @Override
          public void close() {}
        };
    Container container =
        Container.open(watched, Limits.defaults().with(Limit.MEMORY, 10_000)).orElseThrow();

    assertThat(container.offset(2)).isEqualTo(NITF.length() + 2L * BARE.length());
    assertThat(furthest[0]).isLessThan(film.length() / 10);
    assertThatThrownBy(container::count).isInstanceOf(LimitExceededException.class);
  }

  @Test
  void damageGivesPartsThatLieInTheFileOrARefusal() throws IOException {
    String items = "\376\377\0\340\0\0\0\0\376\377\0\340\377\377\0\0";
    String dicom = "\0".repeat(128) + "DICM\340\177\20\0OB\0\0\377\377\377\377" + items;
    Random random = new Random(16);
    for (int round = 0; round < 2000; round++) {
      byte[] file = bytes((round % 2 == 0 ? NITF : dicom) + JP2 + BARE);
      for (int change = 0; change < 4; change++) {
        int at = 132 + random.nextInt(file.length - 140);
        ByteBuffer.wrap(file).putShort(change == 0 ? 132 + at % 200 : at, (short) (at % 3 - 1));
      }
      String damaged = text(Arrays.copyOf(file, 140 + random.nextInt(file.length - 140)));
      try {
        assertThat(parts(damaged)).isNotEmpty().allMatch(part -> part.length() < damaged.length());
      } catch (Jpeg2000Exception refusal) {
        assertThat(refusal).hasMessageContaining("no JPEG 2000 codestream");
      }
    }
  }

  private static List<String> parts(String file) throws IOException {
    Container container = Container.open(source(file), Limits.defaults()).orElseThrow();
    List<String> parts = new ArrayList<>();
    for (int index = 0; index < container.count(); index++) {
      RandomAccessIO part = container.bytes(index);
      byte[] content = new byte[(int) part.length()];
      part.readFully(content);
      parts.add(text(content));
    }
    return parts;
  }

  private static RandomAccessIO source(String file) {
    return new ByteBufferRandomAccessIO(bytes(file));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }
}
