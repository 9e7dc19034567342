package org.jj2k.fileformat;

import java.util.List;

/**
 * The file type box (T.800 I.5.2). {@link FileFormatBoxes} names the usual brands.
 *
 * @param brand BR: the standard that defines the file completely
 * @param minorVersion MinV: the version of that standard
 * @param compatibility CL: the standards whose readers can use the file
 */
public record FileType(int brand, int minorVersion, List<Integer> compatibility) {
  /** Copies the list. */
  public FileType {
    compatibility = List.copyOf(compatibility);
  }

  /** Returns the brand as printable text, such as {@code "jp2 "}. */
  public String brandName() {
    return FileFormatBoxes.name(brand);
  }

  /** Returns whether a brand is this file's own or in its compatibility list. */
  public boolean isCompatibleWith(int otherBrand) {
    return brand == otherBrand || compatibility.contains(otherBrand);
  }
}
