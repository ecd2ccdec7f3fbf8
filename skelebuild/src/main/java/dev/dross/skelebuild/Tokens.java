package dev.dross.skelebuild;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingResult;
import com.knuddels.jtokkit.api.EncodingType;

/** Counts tokens in the cl100k_base encoding; other models' counts are near it. */
public final class Tokens {
  private static final Encoding ENCODING =
      Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.CL100K_BASE);

  private Tokens() {}

  public static int count(String text) {
    return ENCODING.countTokensOrdinary(text);
  }

  /** The same, but it stops counting at {@code most}. */
  static int countUpTo(String text, int most) {
    EncodingResult start = ENCODING.encodeOrdinary(text, most);
    return start.isTruncated() ? most : start.getTokens().size();
  }
}
