package dev.tenure.config.internal.parse;

import java.util.Collection;
import java.util.Locale;

/** Finds the word that a misspelt one was meant to be. */
public final class Spelling {
  /** Comparing with more words than this, for each mistake, could make a refusal slow. */
  private static final int MAX_WORDS = 1000;

  private static final int MAX_LENGTH = 60;

  private Spelling() {}

  /** Returns "Did you mean ...?" with the nearest word, or {@code otherwise} if none is near. */
  public static String suggest(String word, Collection<String> words, String otherwise) {
    if (word.length() > MAX_LENGTH || words.size() > MAX_WORDS) {
      return otherwise;
    }
    String suggestion = otherwise;
    // One slip in three letters; with more, a short word is near to every other.
    int best = Math.min(3, (word.length() + 1) / 3) + 1;
    for (String other : words) {
      if (Math.abs(other.length() - word.length()) < best) {
        int distance = distance(word.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
        if (distance < best) {
          best = distance;
          suggestion = "Did you mean " + other + "?";
        }
      }
    }
    return suggestion;
  }

  /** Counts the letters to insert, delete, replace, or swap with a neighbour. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
