package org.jj2k.testimages;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Makes the committed files from their recipes, and has a peer confirm each. */
public final class Generator {
  private Generator() {}

  /** Makes the files whose names start with one of the arguments, or with none all of them. */
  public static void main(String[] prefixes) throws IOException {
    Files.createDirectories(TestImages.filesFolder());
    Files.createDirectories(TestImages.expectedFolder());
    Predicate<String> wanted =
        name -> prefixes.length == 0 || Arrays.stream(prefixes).anyMatch(name::startsWith);
    List<String> failures = new ArrayList<>();
    for (Recipe recipe : Recipe.all()) {
      try {
        if (wanted.test(recipe.file())) {
          make(recipe);
        }
      } catch (AssertionError failure) {
        failures.add(recipe.file() + ": " + failure.getMessage());
      }
    }
    if (wanted.test("sample.jp2")) {
      Files.write(TestImages.sample(), Landscape.encode());
    }
    if (!failures.isEmpty()) {
      throw new IllegalStateException("not confirmed:\n" + String.join("\n", failures));
    }
  }

  private static void make(Recipe recipe) throws IOException {
    Files.write(recipe.path(), recipe.maker().apply(recipe.picture()));
    for (TestImage image : recipe.cases()) {
      List<Plane> planes = recipe.decodeWithPeer(image);
      if (image.source() == TestImage.Source.PICTURE) {
        image.verify(planes);
      } else {
        StoredSamples.write(image.storedSamples(), planes);
      }
    }
  }
}
