package org.jj2k.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is made up or missing is reported as damage, and nothing else is. */
class PictureDamageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "gif, -colors 2",
    "gif, -resize 300x200",
    "gif, -colors 9 -fuzz 20% -transparent white",
    "gif, -interlace GIF",
    "gif, -interlace GIF -resize 9x2!",
    "gif, -interlace GIF -resize 9x3!",
    "gif, -interlace GIF -resize 9x4!",
    "bmp2, -colors 9 -type palette",
    "bmp2, -type truecolor",
    "bmp3, -monochrome",
    "bmp3, -colors 99 -type palette -compress none",
    "bmp3, -colors 99 -type palette -compress RLE",
    "bmp, -type truecolor",
    "pcx, -colors 99 -type palette",
    "pcx, -resize 33x21! -type truecolor",
    "pcx, -compress none -type truecolor",
    "pcx, -alpha set -channel A -evaluate set 50% +channel"
  })
  void aSoundFileHasThePixelsOfImageMagickAndNoWarning(String kind, String options)
      throws IOException {
    byte[] file = Reading.rose(folder, kind, options);
    assertThat(Reading.of(file)).isEqualTo(new Reading(Reading.judge(folder, file), List.of()));
  }

  /** ImageMagick writes none of these, and inverts those of one bit when it reads them. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "4, 1", "1, 2", "1, 3", "1, 4"})
  void aPcxFileOfFewColoursHasThePixelsOfFfmpeg(int bits, int planes) throws IOException {
    byte[] file = new byte[128 + 5 * planes * 8];
    new Random(1).nextBytes(file);
    // Version 5, 13 by 5 pixels, a palette that starts with black and white, and rows of 8 bytes.
    ByteBuffer fields = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    fields.put(new byte[] {10, 5, 1, (byte) bits}).putInt(0).putChar((char) 12).putChar((char) 4);
    fields.put(16, new byte[] {0, 0, 0, -1, -1, -1}).put(65, (byte) planes).putChar(66, (char) 8);
    for (int i = 128; i < file.length; i++) {
      file[i] = (byte) ((file[i] & 0xFF) % 0xC0);
    }
    Path png = folder.resolve("few.png");
    Peer.FFMPEG.succeed(List.of("-i", Files.write(folder.resolve("few.pcx"), file), png));

    assertThat(Reading.of(file))
        .isEqualTo(new Reading(Reading.judge(folder, Files.readAllBytes(png)), List.of()));
  }

  /** The last bytes of some formats only pad a row or mark the end. */
  @ParameterizedTest
  @CsvSource({
    "gif, -colors 4 ( +clone -negate ), 0",
    "bmp3, -colors 4 -type palette -compress RLE, 4",
    "bmp3, -colors 4 -type palette -compress none, 2",
    "bmp, -profile PROFILE, 0",
    "png, -set comment last, 4",
    "jpg, -interlace none, 2",
    "jpg, -interlace JPEG, 0",
    "pcx, -type truecolor, 0",
    "pcx, -type palette, 0"
  })
  void noCutGoesUnnoticed(String kind, String options, int spare) throws IOException {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    String icc = Files.write(folder.resolve("linear.icc"), profile).toString();
    byte[] file = Reading.rose(folder, kind, "-resize 12x9! " + options.replace("PROFILE", icc));
    for (int length = 1; length < file.length - spare; length++) {
      try {
        assertThat(Reading.of(Arrays.copyOf(file, length)).warnings())
            .as("%d of %d bytes", length, file.length)
            .anyMatch(warning -> warning.kind() == WarningKind.DAMAGE);
      } catch (IOException refused) {
        assertThat(refused.getMessage()).containsPattern("cut short|cannot read|not an image");
      }
    }
    assertThat(Reading.of(Arrays.copyOf(file, file.length - spare))).isEqualTo(Reading.of(file));
  }

  @ParameterizedTest
  @CsvSource({
    "gif, -colors 4, second image, bytes after the GIF",
    "png, -strip, second image, bytes after the PNG",
    "gif, ( +clone -negate ) -set delay 20, '', timing",
    "jpg, -strip -units Undefined -density 2x1, '', shape of the pixels"
  })
  void whatCannotBeKeptIsNamed(String kind, String options, String appended, String loss)
      throws IOException {
    byte[] file =
        Bytes.concat(Reading.rose(folder, kind, options), new Bytes().ascii(appended).toArray());
    assertThat(Reading.of(file).warnings())
        .anyMatch(
            warning -> warning.kind() == WarningKind.LOSS && warning.message().contains(loss));
  }

  @Test
  void theUnknownPixelShapeOfFfmpegIsNoLoss() throws IOException {
    Path png = folder.resolve("ffmpeg.png");
    Path rose = Files.write(folder.resolve("rose.ppm"), Reading.rose(folder, "ppm", "-strip"));
    Peer.FFMPEG.succeed(List.of("-i", rose, png));
    assertThat(Reading.of(Files.readAllBytes(png)).warnings()).isEmpty();
  }

  /** Codes of three bits, from the lowest: 4 clears, 5 ends, and 6 is the first string. */
  @ParameterizedTest
  @CsvSource({
    "2, 4 0 1 5, ",
    "2, 4 0 1, ",
    "3, 4 0 1 5, 1 of its 3x1 pixels are made up",
    "3, 4 0 7 5, 2 of its 3x1 pixels are made up",
    "2, 4 0 6 5, runs on past its 2x1",
    "2, 4 0 3 5, past the palette's 2 entries"
  })
  void gifCodes(int width, String codes, String damage) throws IOException {
    int data = 0;
    for (int i = 0; i < codes.length(); i += 2) {
      data |= (codes.charAt(i) - '0') << (3 * i / 2);
    }
    Bytes gif = new Bytes().ascii("GIF89a").u8(width, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 1, 2, 3);
    gif.u8(0x2C, 0, 0, 0, 0, width, 0, 1, 0, 0, 2, 2, data & 0xFF, data >> 8, 0);
    // The zero before the trailer is one too many, as some writers have it.
    Reading reading = Reading.of(gif.u8(0, 0x3B).toArray());
    if (damage == null) {
      assertThat(reading).isEqualTo(new Reading(List.of(0xFF000000, 0xFF010203), List.of()));
    } else {
      reading.isDamaged(damage);
    }
  }

  /** The pixels are named by their blue, from the top. */
  @ParameterizedTest
  @CsvSource({
    "8, 1, 0301 0000 0003020102 00 0000 0001, 212111, ",
    "8, 1, 0401 0000 0402, 222111, ",
    "4, 2, 0312 0000 00032010 0001, 201121, ",
    "8, 1, 0101 0000 0302 0001, 222100, GUESS",
    "8, 1, 0101 00020101 0102 0001, 002100, GUESS",
    "8, 1, 0301 0000 0001, 000111, DAMAGE",
    "8, 1, 0201 0000 0202 0000 0001, 220110, DAMAGE",
    "8, 1, 0301 0000 0102, 200111, DAMAGE",
    "8, 1, 0501 0000 0302 0001, 000111, DAMAGE",
    "8, 1, 0301 0000 0302 0000 0301 0001, 222111, DAMAGE",
    "8, 1, 0301 0000 0307 0001, 222111, DAMAGE",
    "8, 0, 010101ff 020001ff, 201111, ",
    "8, 0, 01010100 02000300, 202111, DAMAGE",
    "8, 0, 01010100 02000100 01010100, 201111, DAMAGE"
  })
  void bmpIndices(int bits, int compression, String data, String blues, WarningKind kind)
      throws IOException {
    Reading reading =
        Reading.of(bmp(bits, compression, HexFormat.of().parseHex(data.replace(" ", ""))));
    assertThat(reading.pixels())
        .isEqualTo(blues.chars().mapToObj(blue -> 0xFF000000 | (blue - '0')).toList());
    assertThat(reading.warnings().stream().map(Warning::kind))
        .isEqualTo(kind == null ? List.of() : List.of(kind));
  }

  @ParameterizedTest
  @CsvSource({"0", "54", "62", "70", "268435510", "4294967295"})
  void aFalseOffsetOfABmpIsNamed(long offset) {
    byte[] file = bmp(8, 0, new byte[8]);
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(10, (int) offset);
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContaining("offset")
        .hasMessageContaining(" " + offset);
  }

  @Test
  void aBmpMayHoldAPng() throws IOException {
    byte[] png = Reading.rose(folder, "png", "-resize 3x2!");
    assertThat(Reading.of(bmp(0, 5, png)).pixels()).isEqualTo(Reading.judge(folder, png));
  }

  @Test
  void pngIndicesRowsAndChunks() throws IOException {
    assertThat(Reading.of(png(0, 0, 1, 0)))
        .isEqualTo(new Reading(List.of(0xFF010203, 0xFF040506), List.of()));
    Reading.of(png(0, 0, 2)).isDamaged("past the palette's 2 entries");
    Reading.of(png(0, 0, 1, 0, 0, 0)).isDamaged("runs on past its 2x1");
    byte[] file = png(0, 0, 1);
    file[indexOf(file, "tEXt") + 3]++;
    Reading.of(file).isDamaged("fails its checksum");
  }

  @Test
  void aSloppyJpegIsSoundUnlessItIsAlsoCut() throws IOException {
    byte[] file = Reading.rose(folder, "jpg", "-strip");
    Reading sound = new Reading(Reading.of(file).pixels(), List.of());
    int scan = indexOf(file, "\377\332");
    // An unknown version, zeros for the range of coefficients, and zeros between segments.
    file[indexOf(file, "JFIF") + 5] = 3;
    file[scan + 12] = 0;
    byte[] sloppy = insert(insert(file, file.length - 2, new byte[40]), scan, new byte[3]);
    assertThat(Reading.of(sloppy)).isEqualTo(sound);
    Reading.of(Bytes.concat(Arrays.copyOf(sloppy, scan + 300), new byte[] {-1, (byte) 0xD9}))
        .isDamaged("premature end");
    Reading.of(insert(file, scan, new byte[] {'a'})).isDamaged("stray bytes");
    Reading.of(insert(Arrays.copyOf(file, scan + 300), scan + 300, new byte[1 << 14]))
        .isDamaged("extraneous");
  }

  @Test
  void aJpegOfAFalseSizeIsRefusedByItsBytesInMemory() throws IOException {
    byte[] file = Reading.rose(folder, "jpg", "-strip");
    ByteBuffer.wrap(file).putInt(indexOf(file, "\377\300") + 5, 1000 << 16 | 1000);
    ReadOptions options =
        ReadOptions.defaults().withLimits(Limits.defaults().with(Limit.MEMORY, 2_000_000));
    assertThatThrownBy(() -> SourceImage.open(new ByteBufferRandomAccessIO(file), options))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void aProfileThatLacksAPartIsDamage() throws IOException {
    byte[] file = Reading.rose(folder, "jpg", "-strip");
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    for (int length : new int[] {100, 200}) {
      Bytes part = new Bytes().u16(0xFFE2, 16 + length).ascii("ICC_PROFILE\0").u8(1, 2);
      Reading.of(insert(file, 2, part.add(Arrays.copyOf(profile, length)).toArray()))
          .isDamaged("ICC profile");
    }
  }

  /** Returns a bitmap of 3x2 pixels, whose three colours have their index as blue. */
  private static byte[] bmp(int bits, int compression, byte[] data) {
    ByteBuffer out = ByteBuffer.allocate(66 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 'B').put((byte) 'M');
    int[] fields = {
      out.limit(), 0, 66, 40, 3, 2, bits << 16 | 1, compression, data.length, 0, 0, 3, 0, 0, 1, 2
    };
    Arrays.stream(fields).forEach(out::putInt);
    return out.put(data).array();
  }

  /** Returns an image of 2x1 pixels and two colours, whose data inflates to some bytes. */
  private static byte[] png(int... rows) throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(new Bytes().u8(rows).toArray());
    }
    return Bytes.concat(
        HexFormat.of().parseHex("89504e470d0a1a0a"),
        chunk(new Bytes().ascii("IHDR").u32(2, 1).u8(8, 3, 0, 0, 0)),
        chunk(new Bytes().ascii("PLTE").u8(1, 2, 3, 4, 5, 6)),
        chunk(new Bytes().ascii("IDAT").add(deflated.toByteArray())),
        chunk(new Bytes().ascii("tEXt" + "Comment\0text")),
        chunk(new Bytes().ascii("IEND")));
  }

  private static byte[] chunk(Bytes content) {
    CRC32 crc = new CRC32();
    crc.update(content.toArray());
    Bytes chunk = new Bytes().u32(content.length() - 4).add(content.toArray());
    return chunk.u32((int) crc.getValue()).toArray();
  }

  private static int indexOf(byte[] file, String text) {
    return new String(file, StandardCharsets.ISO_8859_1).indexOf(text);
  }

  private static byte[] insert(byte[] file, int at, byte[] more) {
    return Bytes.concat(Arrays.copyOf(file, at), more, Arrays.copyOfRange(file, at, file.length));
  }
}
