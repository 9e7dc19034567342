package org.jj2k.check;

import org.jj2k.io.Limits;
import org.jj2k.plan.EncodeSettings;
import org.jj2k.plan.Settings;
import org.jj2k.validation.Conformance;
import org.jspecify.annotations.Nullable;

/** The values behind {@code CheckOptions}. */
public final class CheckSettings extends Settings<CheckSettings> {
  public boolean quick;
  public Limits limits = Limits.defaults();
  public @Nullable Conformance demanded;
  public @Nullable Double frameRate;
  public @Nullable EncodeSettings expected;

  /** The one codestream to check, or null for all. */
  public @Nullable Integer index;
}
