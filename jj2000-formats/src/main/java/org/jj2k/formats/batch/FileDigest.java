package org.jj2k.formats.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * What identifies a file's content.
 *
 * @param size in bytes
 * @param sha256 in hexadecimal, as {@code sha256sum} prints it
 */
public record FileDigest(long size, String sha256) {
  /**
   * Reads a file.
   *
   * @throws IOException if that fails
   */
  public static FileDigest of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      long size = in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return new FileDigest(size, HexFormat.of().formatHex(digest.digest()));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
