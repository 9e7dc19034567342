package org.jj2k.checksum;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatWriter;
import org.jj2k.fileformat.content.KnownBoxes;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.PendingFile;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * The SHA-256 digests of a file's parts, in hexadecimal.
 *
 * @param header of the JP2 header box's content
 * @param codestream of the first codestream box's content
 * @param metadata of all other boxes, which other programs may edit
 * @param samples of the samples, if the file is lossless
 */
public record Checksums(
    String header, String codestream, String metadata, Optional<String> samples) {
  /** A top-level box, whose content can be written any number of times. */
  public record Part(int type, PendingFile.Content content) {
    /** Returns a box of a file. */
    public static Part of(Box box, RandomAccessIO source) {
      return new Part(
          box.type(),
          out -> {
            long end = Math.min(box.end(), source.length());
            byte[] buffer =
                new byte[(int) Math.min(1 << 16, Math.max(0, end - box.payloadOffset()))];
            for (long at = box.payloadOffset(); at < end; at += buffer.length) {
              Team.checkInterrupt();
              int count = (int) Math.min(buffer.length, end - at);
              source.readFully(at, buffer, 0, count);
              out.write(buffer, 0, count);
            }
          });
    }
  }

  static final String TITLE = "jj2k checksums ";
  private static final String VERSION = TITLE + "1\n";
  private static final String SELF = "self ";
  private static final String ANY = "0".repeat(64);

  /** Works out the digests of boxes, among which is none of checksums. */
  public static Checksums of(List<Part> boxes, Optional<String> samples) throws IOException {
    MessageDigest header = sha256();
    MessageDigest codestream = sha256();
    MessageDigest metadata = sha256();
    Map<Integer, MessageDigest> firsts = new HashMap<>();
    firsts.put(FileFormatBoxes.JP2_HEADER_BOX, header);
    firsts.put(FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX, codestream);
    for (Part box : boxes) {
      MessageDigest digest = firsts.remove(box.type());
      if (digest == null) {
        digest = metadata;
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(box.type()).array());
      }
      OutputStream out =
          new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      box.content().writeTo(out);
      out.flush();
    }
    return new Checksums(hex(header), hex(codestream), hex(metadata), samples);
  }

  /**
   * Writes a codestream after any boxes. Checksums come before it too, where a cut cannot take
   * them, so it is then gone through twice.
   *
   * @param wanted whether there are to be checksums
   */
  public static void writeFile(
      @Nullable FileFormatWriter boxes,
      boolean wanted,
      long length,
      PendingFile.Content codestream,
      Optional<String> samples,
      OutputStream out)
      throws IOException {
    if (boxes == null || !wanted) {
      if (boxes != null) {
        boxes.write(out, length);
      }
      codestream.writeTo(out);
      return;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boxes.write(bytes, length);
    // The codestream box lacks its content here, and so is not among them.
    List<RawBox> before = new RawBox(0, ByteBuffer.wrap(bytes.toByteArray())).children();
    List<Part> parts = new ArrayList<>();
    for (RawBox box : before) {
      parts.add(new Part(box.type(), box::writeContentTo));
    }
    parts.add(new Part(FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX, codestream));
    RawBox checksums = of(parts, samples).toBox();
    for (RawBox box : before) {
      box.writeTo(out);
    }
    checksums.writeTo(out);
    out.write(RawBox.header(FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX, length));
    codestream.writeTo(out);
  }

  /** Returns the bytes that the box takes. */
  public static long length(boolean withSamples) {
    return new Checksums(ANY, ANY, ANY, Optional.of(ANY).filter(any -> withSamples))
        .toBox()
        .length();
  }

  public RawBox toBox() {
    String text =
        VERSION
            + ("header " + header + "\ncodestream " + codestream + "\nmetadata " + metadata + "\n")
            + samples.map(digest -> "samples " + digest + "\n").orElse("");
    return RawBox.ofUuid(KnownBoxes.CHECKSUMS, ascii(text + lastLine(text)));
  }

  /**
   * Reads the text of a box, unless that is of a later version.
   *
   * @throws Jpeg2000Exception if it is damaged
   */
  static Optional<Checksums> parse(String text, long offset) throws Jpeg2000Exception {
    String body = text.substring(0, Math.max(0, text.lastIndexOf(SELF)));
    Map<String, String> lines = new HashMap<>();
    body.lines()
        .map(line -> line.split(" ", 2))
        .forEach(pair -> lines.put(pair[0], pair[pair.length - 1]));
    if (!text.equals(body + lastLine(body))) {
      throw new Jpeg2000Exception("the box of checksums is itself damaged", offset);
    }
    return Optional.of(
            new Checksums(
                lines.getOrDefault("header", ""),
                lines.getOrDefault("codestream", ""),
                lines.getOrDefault("metadata", ""),
                Optional.ofNullable(lines.get("samples"))))
        .filter(any -> body.startsWith(VERSION));
  }

  private static String lastLine(String before) {
    MessageDigest digest = sha256();
    digest.update(ascii(before));
    return SELF + hex(digest) + "\n";
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest());
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
