package org.jj2k.codestream.parameters;

/**
 * All that applies to one component, once defaults and overrides are resolved.
 *
 * @param style from COD or COC
 * @param quantization from QCD or QCC
 * @param regionShift SPrgn from RGN: the bit-planes by which a region of interest is scaled up, or
 *     0
 */
public record ComponentCoding(ComponentStyle style, Quantization quantization, int regionShift) {}
