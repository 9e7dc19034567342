package org.jj2k.formats.film;

import java.io.IOException;
import java.util.List;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.Warning;

/** The frames of a film, in the file's order. */
interface Track {
  /** Tells whether there is a frame of this number, from 0, reading no further than that needs. */
  boolean has(int frame) throws IOException;

  int count() throws IOException;

  /** Returns the pieces that hold a frame's codestreams; none if it is lost. */
  List<Stretch> frame(int frame) throws IOException;

  Descriptor descriptor(int frame);

  List<Warning> faults();
}
