package org.jj2k.formats.container;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** The contents of a file whose structure is not read: whatever a search for signatures finds. */
public final class Search implements Contents {
  private final ContainerKind kind;
  private final CodestreamFinder finder;
  private final List<Warning> known;
  private int found;

  /** Creates a search of a file, of which some faults may be known. */
  public Search(RandomAccessIO file, ContainerKind kind, List<Warning> faults, Limits limits)
      throws IOException {
    // The signature at the start of these is their own.
    long start = kind == ContainerKind.MJ2 || kind == ContainerKind.JPM ? 1 : 0;
    this.kind = kind;
    this.finder = new CodestreamFinder(file, start, kind == ContainerKind.PDF, limits);
    this.known = faults;
    if (kind == ContainerKind.PDF) {
      found = count();
    }
  }

  @Override
  public boolean has(int index) throws IOException {
    return finder.findUpTo(index).size() > index;
  }

  @Override
  public int count() throws IOException {
    return finder.findUpTo(Integer.MAX_VALUE).size();
  }

  @Override
  public Part part(int index) throws IOException {
    JoinedBytes.Stretch stretch = finder.findUpTo(index).get(index);
    return new Part(stretch.start(), new JoinedBytes(List.of(stretch)));
  }

  @Override
  public List<Warning> faults() {
    List<Warning> faults = new ArrayList<>(known);
    if (found < finder.namedImages()) {
      faults.add(
          DAMAGE.warning(
              "only "
                  + found
                  + " of the PDF file's "
                  + finder.namedImages()
                  + " JPEG 2000 images are found; the rest are damaged or under a second filter,"
                  + " and pdfimages -jp2 takes them out"));
    }
    return faults;
  }

  @Override
  public String describe(int index) {
    return "";
  }

  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    options.warningListener().accept(caveat(kind));
    return coded.picture(options);
  }

  /** Says what a search cannot do. */
  public static Warning caveat(ContainerKind kind) {
    return LOSS.warning(
        "the "
            + kind.label()
            + " file is only searched, so it cannot be known whether an image is missing, and what"
            + " the file states of the samples is not applied");
  }
}
