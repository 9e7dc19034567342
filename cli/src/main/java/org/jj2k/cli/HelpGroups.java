package org.jj2k.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options: the everyday ones first, and the rest under headings. */
final class HelpGroups {
  private record Group(String heading, List<String> flags) {
    Group(String heading, String flags) {
      this(heading, List.of(flags.split(" ")));
    }
  }

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Many files", "--out-dir --format --skip-existing --include --exclude --report"),
          new Group(
              "Changing the picture", "--resize --rotate --mirror --background --value-range"),
          new Group("Proof", "--fail-on --min-psnr --checksum --no-checksum --strict"),
          new Group("Other targets", "--bpp --psnr --size --lossless --max-error --budget --roi"),
          new Group("Profiles", "--profile --frame-rate --to-xyz"),
          new Group(
              "Coding and layout",
              "--reversible --no-mct --levels --tile --offset --tile-offset --block --block-modes"
                  + " --precincts --progression --tile-parts --tile-part-order --markers"
                  + " --cleanup-only"),
          new Group(
              "Metadata",
              "--comment --strip --remove --color-space --icc --alpha --dpi --xmp --xml --uuid"),
          new Group(
              "Inputs that hold several images",
              "--all --index --second-index --field --page --search"),
          new Group(
              "Remote inputs and resources",
              "--header --cache-dir --cache-size --limit --threads"));

  private HelpGroups() {}

  static String render(Help help) {
    List<OptionSpec> everyday = new ArrayList<>(help.commandSpec().options());
    everyday.removeIf(OptionSpec::hidden);
    StringBuilder rest = new StringBuilder();
    for (Group group : GROUPS) {
      List<OptionSpec> members =
          everyday.stream()
              .filter(option -> group.flags.contains(option.longestName()) && !isDraft(option))
              .toList();
      // One option needs no heading, and may be a namesake, like --markers of info.
      if (members.size() > 1) {
        everyday.removeAll(members);
        rest.append(help.createHeading("%n" + group.heading + ":%n"));
        rest.append(help.optionListExcludingGroups(members));
      }
    }
    return help.optionListExcludingGroups(everyday) + rest;
  }

  /** In {@code decode}, this flag asks for a draft and proves nothing. */
  private static boolean isDraft(OptionSpec option) {
    return option.longestName().equals("--min-psnr")
        && option.command().userObject() instanceof DecodeCommand;
  }
}
