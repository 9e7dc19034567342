package org.jj2k.cli.advice;

import java.util.List;
import java.util.Optional;

/** What to type for a flag of the OpenJPEG or Kakadu tools. */
final class ForeignFlags {
  /** Each line has the commands that it is for, the flags, and our way. */
  private static final String TABLE =
      """
      any | -i | the input alone, with no flag
      any | -ImgDir | the folder as the input, and --out-dir DIR
      any | -OutFor | --format SUFFIX
      any | -threads -num_threads | --threads N
      any | -quiet | nothing; only warnings and errors are printed
      decode | -r | --reduce N
      decode | -l | --layers N
      decode | -d -int_region | --region X,Y,W,H, in pixels
      decode | -c -skip_components | --components 0,2
      decode | -allow-partial -resilient | nothing; that is the default, and --strict turns it off
      decode | -fussy | --strict
      decode | -upsample -force-rgb | a picture format, such as .ppm
      decode | -raw_components -split-pnm | an output named .pgx or .raw
      encode | -r | --ratio 80,20,1
      encode | -q | --psnr 30,40
      encode | -rate | --bpp 0.25,1,lossless, with 'lossless' for Kakadu's dash
      encode | -slope Qstep Qfactor | --quality Q
      encode | -I | a lossy target such as --ratio 20, which brings the 9/7 wavelet
      encode | Creversible | --lossless, which is the default, or --reversible beside a lossy target
      encode | Clayers | --layers N
      encode | -n | --levels N, with N one less
      encode | Clevels | --levels N
      encode | -t | --tile WxH
      encode | Stiles | --tile WxH, with the width first
      encode | -d Sorigin | --offset X,Y
      encode | -T Stile_origin | --tile-offset X,Y
      encode | -b Cblk | --block WxH
      encode | -c Cprecincts | --precincts WxH,...
      encode | -p Corder | --progression RPCL
      encode | -TP ORGtparts | --tile-parts resolution
      encode | -M Cmodes | --block-modes bypass,causal,..., or --ht for HTJ2K
      encode | -SOP -EPH -TLM -PLT | --markers SOP,EPH,TLM,PLT
      encode | Cuse_sop Cuse_eph ORGgen_tlm ORGgen_plt | --markers SOP,EPH,TLM,PLT
      encode | -mct Cycc | --no-mct to turn the component transform off
      encode | -cinema2K -cinema4K -IMF Sprofile | --profile NAME and --frame-rate N
      encode | -ROI -roi Rshift | --roi X,Y,W,H, in pixels
      encode | Cband_weights Clev_weights | --visual
      encode | -C -com | --comment TEXT
      encode | -F Sdims Sprecision Ssigned | --raw WxH,N,[u|s]DEPTH
      encode | -jp2_space | --color-space NAME
      encode | -jp2_alpha | --alpha
      """;

  private ForeignFlags() {}

  /**
   * Returns our way of saying a flag, or a Kakadu attribute such as {@code Clevels=5}, in a
   * command.
   */
  static Optional<String> equivalent(String command, String argument) {
    String name = argument.split("[=:]", -1)[0];
    return TABLE
        .lines()
        .map(line -> line.split(" \\| ", -1))
        .filter(
            row ->
                (row[0].equals("any") || row[0].equals(command))
                    && List.of(row[1].split(" ")).contains(name))
        .findFirst()
        .map(row -> "for " + name + " of other tools, give " + row[2]);
  }
}
