package org.jj2k.formats.film;

import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.container.Contents;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.formats.container.Part;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * The codestreams of a film. A frame may have several, for its fields or for two eyes, and all
 * frames have as many as the first that is whole.
 */
public final class Film implements Contents {
  /** So many frames are looked at for one that is whole. */
  private static final int MOST_TRIED = 8;

  private final Track track;
  private final Limits limits;
  private int perFrame;

  /** The frame that was last asked for, and its codestreams. */
  private int latest = -1;

  private List<Part> latestParts = List.of();

  private Film(Track track, Limits limits) throws IOException {
    this.track = track;
    this.limits = limits;
    for (int frame = 0; perFrame == 0 && frame < MOST_TRIED && track.has(frame); frame++) {
      List<Part> parts = parts(frame);
      perFrame = parts.size();
      for (Part part : parts) {
        perFrame = Part.startsImage(part.bytes(), 0) ? perFrame : 0;
      }
    }
    perFrame = Math.max(1, perFrame);
  }

  public static Film ofMxf(RandomAccessIO file, Limits limits) throws IOException {
    return new Film(new MxfTrack(file, limits), limits);
  }

  /** Reads MJ2, MOV or MP4, which has no frames if they are not in its sample tables. */
  public static Film ofBoxes(RandomAccessIO file, Limits limits) throws IOException {
    return new Film(new SampleTables(file, limits), limits);
  }

  @Override
  public boolean has(int index) throws IOException {
    return track.has(index / perFrame);
  }

  @Override
  public int count() throws IOException {
    return (int) Math.min(Integer.MAX_VALUE, (long) track.count() * perFrame);
  }

  @Override
  public Part part(int index) throws IOException {
    if (latest != index / perFrame) {
      latestParts = parts(index / perFrame);
      latest = index / perFrame;
    }
    List<Part> parts = latestParts;
    if (parts.size() > perFrame || index % perFrame >= parts.size()) {
      throw new Jpeg2000Exception(
          "its frame has " + parts.size() + " codestreams, and should have " + perFrame);
    }
    return parts.get(index % perFrame);
  }

  @Override
  public List<Warning> faults() {
    return track.faults();
  }

  @Override
  public String describe(int index) {
    return track.descriptor(index / perFrame).describe();
  }

  /** The picture of a field is its whole frame. */
  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    Descriptor descriptor = track.descriptor(index / perFrame);
    Consumer<Warning> warn = options.warningListener();
    FileMetadata metadata = descriptor.metadata(coded, part(index).bytes(), limits, warn);
    if (!descriptor.isField(coded)) {
      return coded.withMetadata(metadata).picture(options);
    }
    if (!has(index ^ 1)) {
      throw new Jpeg2000Exception("the other field of its frame is missing");
    }
    warn.accept(
        NOTE.warning(
            "the film is interlaced, so the codestreams 0 and 1 both give its first frame, and so"
                + " on"));
    DecodeOptions whole = options.withoutChoices().withView(View.COMPONENTS);
    BlkImgDataSrc own = coded.pipeline(whole);
    BlkImgDataSrc other = Jpeg2000.open(part(index ^ 1).bytes(), limits).pipeline(whole);
    boolean top = (index % 2 == 0) != descriptor.bottomFirst();
    WovenFields frame = top ? new WovenFields(own, other) : new WovenFields(other, own);
    return options.choose(Picture.of(frame, metadata, List.of(), limits));
  }

  private List<Part> parts(int frame) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (Stretch piece : track.frame(frame)) {
      for (Stretch each : Pieces.split(piece, limits)) {
        parts.add(new Part(each.start(), new JoinedBytes(List.of(each))));
      }
    }
    return parts;
  }
}
