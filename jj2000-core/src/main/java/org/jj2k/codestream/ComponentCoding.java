package org.jj2k.codestream;

/**
 * All that applies to one component, once defaults and overrides are resolved.
 *
 * @param style from COD or COC
 * @param quantization from QCD or QCC
 * @param regionShift from RGN, or 0
 */
public record ComponentCoding(ComponentStyle style, Quantization quantization, int regionShift) {}
