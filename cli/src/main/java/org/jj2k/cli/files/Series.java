package org.jj2k.cli.files;

import java.io.IOException;
import java.util.List;
import org.jj2k.io.Warning;

/** Things in a file that are numbered from 0, and that may be costly to count. */
public interface Series {
  /** Things that have been counted. */
  record Counted(String noun, int count, boolean listsItsParts) implements Series {}

  /** Returns what one of them is called. */
  String noun();

  int count() throws IOException;

  default boolean has(int index) throws IOException {
    return index < count();
  }

  /** Tells whether they lie in a container, in which any damage is a fault when all are taken. */
  default boolean listsItsParts() {
    return false;
  }

  /** Returns what a user should know who converts any of them. */
  default List<Warning> caveats() throws IOException {
    return List.of();
  }

  /** Throws unless there is one of this index. */
  default void require(int index) throws IOException {
    if (!has(index)) {
      String which = has(0) ? " of index " + index + ": the last is " + (count() - 1) : "";
      throw new IOException("it has no " + noun() + which);
    }
  }
}
