package org.jj2k.formats.container;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;

/**
 * The codestreams that a container lists, in the file's order, and what it says of them. One thread
 * at a time may ask, and only for an index that there is.
 */
public interface Contents {
  /** Tells whether there is a codestream of an index, reading no further than that needs. */
  default boolean has(int index) throws IOException {
    return index < count();
  }

  int count() throws IOException;

  /**
   * Returns the bytes of a codestream, damaged or not.
   *
   * @throws Jpeg2000Exception if the container has lost them
   */
  Part part(int index) throws IOException;

  /**
   * Returns what is wrong with the container, as far as it has been read; all, once it is counted.
   */
  List<Warning> faults();

  /** Returns what the container says of a codestream, in its own terms; perhaps nothing. */
  String describe(int index) throws IOException;

  /** Returns the picture that the container states, and warns of what it states in vain. */
  Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException;

  /**
   * Tells whether the picture has the coded samples in their order, if it has their size and sign.
   */
  default boolean keepsOrder(int index) throws IOException {
    return true;
  }

  /** Names the images that have no index, as far as they are known. */
  default Optional<String> others() {
    return Optional.empty();
  }

  /** Returns the failure of a request for what is not there, which damage may be to blame for. */
  default Jpeg2000Exception lacks(String what) throws IOException {
    return faults().stream().anyMatch(fault -> fault.kind() == WarningKind.DAMAGE)
        ? new Jpeg2000Exception(what + ", and the file is damaged")
        : new InvalidRequestException(what);
  }
}
