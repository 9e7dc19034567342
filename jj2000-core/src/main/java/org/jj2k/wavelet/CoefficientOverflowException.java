package org.jj2k.wavelet;

/**
 * A reversible coefficient that needs more than 31 bits. It has a class of its own, so that it is
 * never confused with what a caller's source or listener throws.
 */
public final class CoefficientOverflowException extends ArithmeticException {
  public CoefficientOverflowException() {
    super("a coefficient needs more than 31 bits");
  }

  static int narrow(long coefficient) {
    if ((int) coefficient != coefficient) {
      throw new CoefficientOverflowException();
    }
    return (int) coefficient;
  }
}
