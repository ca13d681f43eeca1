package org.understudy.service.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Table;

class NetLogoTest extends LayoutTestBase {
    private static final String TITLES = """
            'BehaviorSpace results (NetLogo 6.1.1)'
            'Bees.nlogo'
            'hives'
            '01/02/2020 10:00:00:000 +0100'
            'min-pxcor','max-pxcor','min-pycor','max-pycor'
            '-5','5','-5','5'
            """;
    private static final String HEADER = "'[run number]','hives','[step]','honey'\n";

    @Test
    void aTableGivesEachRunAtItsLastStep() throws IOException {
        Table table = experiment("""
                '[run number]','hives','soil','random-seed','[step]','honey','hives'
                '2','4','''wet clay''','8','0','0','4'
                '1','3','''sand''','7','0','<EngineException>','3'
                '2','4','''wet clay''','8','1','<RuntimePrimitiveException>','4'
                '1','3','''sand''','7','1','5','3'
                '1','3','''sand''','7','2','9.5','2'
                '3','5'
                """);

        assertThat(rows(table))
                .containsExactly("2|4|wet clay|8|1||4", "1|3|sand|7|2|9.5|2")
                .isEqualTo(rows(table));
        assertThat(named(table, ColumnHint.INPUT)).containsExactly("hives", "soil");
        assertThat(named(table, ColumnHint.OUTPUT)).containsExactly("honey", "hives (column 7)");
        assertThat(omitted(table)).isEqualTo(6 + 3 + 1);
    }

    @Test
    void theLastStepIsFoundInAnyOrder() throws IOException {
        Random random = new Random(6);
        List<String> lines = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int run = 1; run <= 500; run++) {
            int last = random.nextInt(12);
            for (int step = 0; step <= last; step++) {
                lines.add(run + "," + run % 7 + "," + step + "," + (run * 100 + step));
            }
            expected.add(lines.get(lines.size() - 1).replace(',', '|'));
        }
        Collections.shuffle(lines, random);

        Table table = experiment(HEADER + String.join("\n", lines));

        assertThat(rows(table)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(omitted(table)).isEqualTo(6 + lines.size() - 500);
    }

    @Test
    void joinedExperimentsDoNotLoseRuns() throws IOException {
        String first = HEADER + "1,3,0,0\n1,3,1,5\n" + TITLES + HEADER;

        assertThat(rows(experiment(first + "1,4,0,0\n1,4,1,6\n"))).containsExactly("1|3|1|5", "1|4|1|6");
        assertThatThrownBy(() -> rows(experiment(first + "1,3,0,0\n1,3,1,6\n")))
                .hasMessageContainingAll("line 17", "second time");
    }

    @Test
    void spreadsheetsOfEveryVersionGiveTheFinalValues() throws IOException {
        String runs = "'[run number]','1','1','2','2'\n'soil','''sand''',,'''clay''',\n";
        String names = ",'honey','bees','honey','bees'\n";
        String values = ",'9','30','4','<EngineException>'\n";
        String steps = "'[steps]','2','2','1','1'\n\n";
        String start = ",'0','1','0','1'\n";
        for (String results : List.of(
                "'[reporter]'" + names + "'[final]'" + values + "'[min]'" + start + steps + "'[all run data]'" + names
                        + start,
                "'[reporter]'" + names + "'[final value]'" + values + steps,
                steps + "'[initial & final values]'" + names + start + values,
                steps + "'[all run data]'" + names + ",'5','5','4','<EngineException>'\n,'9','30',,\n",
                steps.replace("steps", "total steps") + "'[final value]'" + names + values)) {
            Table table = experiment(runs + results);

            assertThat(rows(table)).as(results).containsExactly("1|sand|2|9|30", "2|clay|1|4|");
            assertThat(named(table, ColumnHint.OUTPUT)).containsExactly("honey", "bees");
        }
    }

    @Test
    void aStepAmongTheReportersIsNoOutput() throws IOException {
        Table table = experiment("""
                '[run number]','1','1'
                'hives','3',
                '[reporter]','[step]','honey'
                '[final]','20','7'
                '[total steps]','20','20'
                """);

        assertThat(rows(table)).containsExactly("1|3|20|7");
        assertThat(named(table, ColumnHint.OUTPUT)).containsExactly("honey");
    }

    @Test
    void statisticsAreRefusedWithWhatToExport() {
        assertThatThrownBy(() -> experiment("'hives','[step]','(mean) honey'\n'3','1','2.5'\n"))
                .hasMessageContaining("table output");
    }

    private Table experiment(String text) throws IOException {
        return read((TITLES + text).replace('\'', '"'));
    }
}
