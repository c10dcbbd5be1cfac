package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RouterTest {
  private static final List<String> LITERALS = List.of("a", "b", "Aa", "BB", "");

  @Test
  void theTrieAgreesWithTryingEveryPatternInOrderOfPrecedence() {
    Random random = new Random(1);
    int matches = 0;
    for (int round = 0; round < 300; round++) {
      Router<String> router = Router.trie();
      Set<String> patterns = new HashSet<>();
      for (int i = 0; i < 25; i++) {
        String pattern = draw(random, true) + (random.nextInt(8) == 0 ? "/{*r}" : "");
        if (patterns.add(pattern)) {
          router.add("GET", pattern, pattern);
        }
      }
      for (int i = 0; i < 30; i++) {
        String path = draw(random, false);
        Router.Match<String> expected = naive(patterns, path);
        assertThat(router.match("GET", path)).as("%s in %s", path, patterns).isEqualTo(expected);
        assertThat(router.verbs(path)).isEqualTo(expected == null ? Set.of() : Set.of("GET"));
        assertThat(router.match("PUT", path)).isNull();
        matches += expected == null ? 0 : 1;
      }
    }
    assertThat(matches).isGreaterThan(1000);
  }

  @Test
  void eachOfManySiblingsIsFound() {
    Router<Integer> router = Router.trie();
    IntStream.range(0, 5000).forEach(i -> router.add("GET", "/r" + i + "/{id}", i));

    for (int i = 0; i < 5000; i++) {
      assertThat(router.match("GET", "/r" + i + "/x"))
          .isEqualTo(new Router.Match<>(i, List.of("x")));
    }
  }

  private static String draw(Random random, boolean variables) {
    StringBuilder path = new StringBuilder();
    for (int length = 1 + random.nextInt(3); length > 0; length--) {
      path.append('/')
          .append(
              variables && random.nextInt(3) == 0
                  ? "{v}"
                  : LITERALS.get(random.nextInt(LITERALS.size())));
    }
    return path.toString();
  }

  private static Router.Match<String> naive(Set<String> patterns, String path) {
    Comparator<String> precedence =
        Comparator.comparing(
            pattern ->
                pattern
                    .replaceAll("/[a-zA-Z]*(?=/|$)", "0")
                    .replace("/{v}", "1")
                    .replace("/{*r}", "2"));
    for (String pattern : patterns.stream().sorted(precedence).toList()) {
      Matcher matcher =
          Pattern.compile(pattern.replace("{v}", "([^/]+)").replace("{*r}", "(.*)")).matcher(path);
      if (matcher.matches()) {
        return new Router.Match<>(
            pattern,
            IntStream.rangeClosed(1, matcher.groupCount()).mapToObj(matcher::group).toList());
      }
    }
    return null;
  }
}
