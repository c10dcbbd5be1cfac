package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.QueryParam;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The spellings of times, numbers and enums in a query or a header. */
class ConversionTest extends ContainerTest {
  enum State {
    @JsonProperty("in-progress")
    @JsonAlias("wip")
    IN_PROGRESS,
    DONE
  }

  enum Unit {
    MINUTE("m"),
    MONTH("M");

    @JsonValue final String symbol;

    Unit(String symbol) {
      this.symbol = symbol;
    }
  }

  enum Size {
    XL;

    @Override
    public String toString() {
      return "extra large";
    }
  }

  record Values(
      Optional<Instant> at,
      Optional<OffsetDateTime> offset,
      Optional<ZonedDateTime> zoned,
      Optional<LocalDateTime> local,
      Optional<LocalTime> time,
      Optional<OffsetTime> clock,
      Optional<ZoneId> zone,
      Optional<ZoneOffset> shift,
      Optional<Byte> b,
      Optional<Integer> n,
      Optional<Long> l,
      Optional<BigInteger> big,
      Optional<Float> f,
      Optional<Double> d,
      Optional<BigDecimal> money,
      Optional<State> state,
      Optional<Unit> unit,
      Optional<Size> size) {}

  static class Echo {
    @Get("/one")
    String one(@QueryParam Values values) throws ReflectiveOperationException {
      for (var component : Values.class.getRecordComponents()) {
        if (component.getAccessor().invoke(values) instanceof Optional<?> value
            && value.isPresent()) {
          // Double.toString differs between JDKs.
          return value.get() instanceof Double number
              ? new BigDecimal(number).toString()
              : value.get().toString();
        }
      }
      return "none";
    }

    @Get("/since")
    String since(@HeaderParam("X-Since") Instant since) {
      return since.toString();
    }
  }

  @Test
  void aTimeMayHaveAnySpellingWithOneMeaning() throws Exception {
    Site site = serve(app().controller(Echo.class));
    check(
        site,
        """
        at=2025-03-04T10:00:00+02:00 -> 2025-03-04T08:00:00Z
        at=2025-03-04T10:00:00+0000 -> 2025-03-04T10:00:00Z
        at=2025-03-04T10:00:00%2B0530 -> 2025-03-04T04:30:00Z
        at=2025-03-04T10:00:00.123-0500 -> 2025-03-04T15:00:00.123Z
        at=2025-03-04T10:00Z -> 2025-03-04T10:00:00Z
        at=2025-03-04t10:00:00z -> 2025-03-04T10:00:00Z
        at=2025-03-04%2010:00:00+02 -> 2025-03-04T08:00:00Z
        at=2025-03-04%2010:00:00%20+0200 -> 2025-03-04T08:00:00Z
        at=2025-03-04%2010:00:00%20-0200 -> 2025-03-04T12:00:00Z
        at=2025-03-04%2010:00:00%20UTC -> 2025-03-04T10:00:00Z
        at=2025-03-04T10:00:00%2C5+00:00 -> 2025-03-04T10:00:00.500Z
        at=Tue+Mar+04+2025+10:00:00+GMT%2B0100+(Central+European+Time) -> 2025-03-04T09:00:00Z
        offset=2025-03-04T10:00+02:00 -> 2025-03-04T10:00+02:00
        offset=Tue%2C+4+Mar+2025+10:00:00+-0500 -> 2025-03-04T10:00-05:00
        zoned=2025-03-04T10:00+01:00%5BEurope/Paris%5D -> 2025-03-04T10:00+01:00[Europe/Paris]
        local=2025-03-04+10:00:00 -> 2025-03-04T10:00
        local=2025-03-04+10:00:00.123456 -> 2025-03-04T10:00:00.123456
        time=10:00:00%2C25 -> 10:00:00.250
        clock=10:00+0200 -> 10:00+02:00
        shift=+02:00 -> +02:00
        zone=Etc/GMT+2 -> Etc/GMT+2
        zone=+Europe/Paris+ -> Europe/Paris
        at=2025-03-04+10:00 -> 400
        at=2025-03-04+10:00:00 -> 400
        at=2025-03-04 -> 400
        at=2025-03-04T10:00:00+CET -> 400
        at=2025-03-04T10:00:00+25:00 -> 400
        at=2025-02-30+10:00Z -> 400
        at=30+Feb+2025+10:00:00+GMT -> 400
        at=Mon%2C+04+Mar+2025+10:00:00+GMT -> 400
        at=1741082400 -> 400
        local=2025-03-04+10:00:00+02:00 -> 400
        local=04+Mar+2025+10:00:00+GMT -> 400
        time=10:00+02:00 -> 400
        time=2025-03-04+10:00 -> 400
        shift=02:00 -> 400
        """);
    for (String date :
        List.of(
            "Tue, 04 Mar 2025 10:00:00 GMT",
            "Tuesday, 04-Mar-25 10:00:00 GMT",
            "Tue Mar  4 10:00:00 2025")) {
      assertThat(site.get("/since", "X-Since: " + date).line())
          .as(date)
          .isEqualTo("200 2025-03-04T10:00:00Z");
    }
  }

  @Test
  void aNumberMayHaveAnySpellingThatLosesNoDigit() throws Exception {
    check(
        serve(app().controller(Echo.class)),
        """
        n=5.0 -> 5
        n=1e3 -> 1000
        n=1.5E+3 -> 1500
        n=-0.000 -> 0
        n=1000.000 -> 1000
        b=-1.28e2 -> -128
        l=9007199254740993.0 -> 9007199254740993
        big=1e+21 -> 1000000000000000000000
        money=1e+3 -> 1E+3
        d=1152921504606847000 -> 1152921504606846976
        d=-123456789012345680000 -> -123456789012345683968
        d=1e+21 -> 1000000000000000000000
        f=16777216 -> 1.6777216E7
        n=5.5 -> 400
        n=1e-1 -> 400
        n=1e10 -> 400
        n=1.000 -> 400
        n=1+000 -> 400
        b=1.28e2 -> 400
        big=1e999999999 -> 400
        d=1152921504606846977 -> 400
        d=9007199254740993 -> 400
        f=2000000010 -> 400
        """);
  }

  @Test
  void anEnumTakesItsNameAndItsSpellingInJson() throws Exception {
    Site site = serve(app().controller(Echo.class));
    check(
        site,
        """
        state=in-progress -> IN_PROGRESS
        state=In-Progress -> IN_PROGRESS
        state=in_progress -> IN_PROGRESS
        state=wip -> IN_PROGRESS
        state=done -> DONE
        unit=m -> MINUTE
        unit=M -> MONTH
        unit=month -> MONTH
        size=extra+large -> extra large
        """);
    assertThat(site.get("/one?state=x").problem())
        .isEqualTo("400 [state] The query parameter 'state' must be one of in-progress, DONE.");
    assertThat(site.get("/one?unit=x").problem())
        .isEqualTo("400 [unit] The query parameter 'unit' must be one of m, M.");
  }

  private static void check(Site site, String cases) throws Exception {
    List<String> actual = new ArrayList<>();
    for (String line : cases.lines().toList()) {
      String query = line.substring(0, line.indexOf(" -> "));
      Answer answer = site.get("/one?" + query);
      actual.add(query + " -> " + (answer.status() == 200 ? answer.body() : answer.status()));
    }
    assertThat(actual).containsExactlyElementsOf(cases.lines().toList());
  }
}
