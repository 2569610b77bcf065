package io.drumfactor.engine.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTest {
  private static final float[] VALUES = {1.5f, 0, 2000, 0.25f, 7, 3};

  @TempDir Path folder;

  /** In these texts, / ends a line and ~ is a tab. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          1.5,0,2000/0.25,7,3/                                           @         @
          1,5;0;2000/,25;7;3                                             @         @
          1,5;0;2.000/0,25;7;3                                           @         @
          1,5 0 2000/0,25 7 3                                            @         @
          `  1.5e0   0  2E+3/ 25e-2 7 3 `                                @         @
          1.5|0|2 000/25%|7|3                                            @         @
          "1,5",0,2000/"0,25",7,3                                        @         @
          1.5,0,"2,000",/0.25,7,3,/,,,                                   @         @
          `# a,b,c/1.5,0,2000/#9,9,9/0.25,7,3`                           @         @ a b c
          sep=;/a;b;c/1.5;0;2000/a;b;c/0.25;7;3                          @         @ a b c
          "","a","b","c"/"x",1.5,0,2000/"y",0.25,7,3                     @ x y     @ a b c
          "a" "b" "c"/"1" 1.5 0 2000/"2" 0.25 7 3                        @ 1 2     @ a b c
          a~b~c/x~1.5~0~2000/#y~0.25~7~3                                 @ x #y    @ a b c
          ,0,1,2/0,1.5,0,2000/1,0.25,7,3                                 @ 0 1     @ 0 1 2
          0,1,2/1.5,0,2000/0.25,7,3                                      @         @ 0 1 2
          id,a,b,c/17,1.5,0,2000/4,0.25,7,3                              @ 17 4    @ a b c
          `#OTU~a~b~c/x~1.5~0~2000/y~0.25~7~3`                           @ x y     @ a b c
          "x,""1",1.5,0,2000/5"y,0.25,7,3                                @ x,"1 5"y @
          Title,,,/,,,/n,a,b,c/,m,m,m/x,1.5,0,2000/y,0.25,7,3/Source: us @ x y     @ a b c
          n,a,b,c,Sum/x,1.5,0,2000,2001.5/y,.25,7,3,10.25/Total,1.75,7,2003,2011.75 @ x y @ a b c
          a,b,c/-,-,-/1.5,0,2000/0.25,7,3                                @         @ a b c
          a,b,kind,c/1.5,0,cat,2000/0.25,7,dog,3                         @         @ a b c
          """)
  void eachWayOfSavingGivesTheSameMatrix(String text, String rows, String columns)
      throws IOException {
    Table table = open(text, Table.Names.AUTO);

    assertThat(table.dense().values()).isEqualTo(VALUES);
    assertThat(table.rows()).isEqualTo(2);
    assertThat(String.join(" ", table.rowNames())).isEqualTo(Objects.toString(rows, ""));
    assertThat(String.join(" ", table.columnNames())).isEqualTo(Objects.toString(columns, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          1,2,3/4,5/6,7,8/9,1,2     @ line 2: has 2 cells
          7,2,3/4,5,6,7/6,7,8/9,1,2 @ line 2: has 4 cells
          7,2,3/4,x5,6/6,7,8/9,1,2  @ in column 2 is not a number
          `#REF!,2/3,4/5,6/7,8`     @ line 1
          1,5;2/3.25;4/5;6          @ decimal comma
          1,234;2/3;4               @ may have decimals or count thousands
          1.234;2/3;4               @ may have decimals or count thousands
          a,b/"x,1/2,3              @ a quoted cell does not end
          just,words/and,more       @ no table of numbers
          """)
  void whatIsWrongOrUnclearIsRefused(String text, String cause) {
    assertThatThrownBy(() -> open(text, Table.Names.AUTO))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("x.csv: ", cause);
  }

  @Test
  void missingCellsAreNan() throws IOException {
    assertThat(open("a,b,c/NA,1,/2,#NA,3/4,5,NaN", Table.Names.AUTO).dense().values())
        .isEqualTo(new float[] {Float.NaN, 1, Float.NaN, 2, Float.NaN, 3, 4, 5, Float.NaN});
  }

  @Test
  void aGuessIsToldAndCanBeOverruled() throws IOException {
    String text = "0,1,2/9,4,5/3,7,1";

    assertThat(open(text, Table.Names.AUTO).warnings())
        .singleElement()
        .asString()
        .contains("`names`");
    assertThat(
            open("land,1990,1995,2000,2010,2020/x,3,1,4,1,5/y,9,2,6,5,3", Table.Names.AUTO)
                .columnNames())
        .startsWith("1990");
    assertThat(open("dose,5,1/x,3,1/y,9,2", Table.Names.AUTO).warnings())
        .singleElement()
        .asString()
        .contains("`names` both");
    assertThat(open(text, Table.Names.NONE).rows()).isEqualTo(3);
    assertThat(open(text, Table.Names.BOTH).dense().values()).containsExactly(4, 5, 7, 1);
    assertThat(open(text, Table.Names.ROWS).rowNames()).containsExactly("0", "9", "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void namesKeepTheirAccents(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("x.txt"),
            "\ta\tb\r\ncafé\t1\t2\r\nthé\t3\t4\r\n",
            Charset.forName(charset));

    assertThat(Table.open(file).rowNames()).containsExactly("café", "thé");
  }

  @Test
  void anyFloatComesBackFromItsText() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      float value = Float.intBitsToFloat(random.nextInt(Float.floatToIntBits(Float.MAX_VALUE)));
      for (String text :
          List.of(
              Float.toString(value),
              Double.toString(value),
              String.format(Locale.ROOT, "%.18e", value))) {
        assertThat((float) Numbers.plain(text, '.')).as(text).isEqualTo(value);
      }
    }
  }

  private Table open(String text, Table.Names names) throws IOException {
    Path file = folder.resolve("x.csv");
    Files.writeString(file, text.replace('/', '\n').replace('~', '\t'), StandardCharsets.UTF_8);
    return Table.open(file, "", names);
  }
}
