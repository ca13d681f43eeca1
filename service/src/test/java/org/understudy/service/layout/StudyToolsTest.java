package org.understudy.service.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.service.table.ColumnHint.INPUT;
import static org.understudy.service.table.ColumnHint.OUTPUT;
import static org.understudy.service.table.ColumnHint.SEED;
import static org.understudy.service.table.ColumnHint.UNKNOWN;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.service.table.Table;

/** Optuna, Ansys Workbench and COMSOL. */
class StudyToolsTest extends LayoutTestBase {
    private static final String ANSYS = """
            #\s
            # 04/05/2030 08:00:00
            # The parameters defined in the project are:
            # ,P1 - Span [mm],P7 - Ribs,P2 - Mass, dry [kg],P3 - Flow [m s^-1]
            #\s
            Name,P1,P7,P2,P3
            DP 0,10.5,2,1.5,7
            DP 1,11.5,3,,
            DP 2,12.5,4,1.7,
            """;
    private static final String COMSOL = """
            % Model:              duct.mph
            % Version:            COMSOL 6.2.0.1
            % Date:               Apr 5 2030, 08:00
            % Table:              Table 1 - Point Evaluation 1
            """;

    @Test
    void optunaKeepsFinishedAndFailedTrials() throws IOException {
        Table table = read("""
                ,number,values_0,values_1,duration,params_rate,params_seed,user_attrs_host,system_attrs_nsga2:generation,state
                0,0,1.5,2.5,0 days 00:00:01,0.1,7,a,0,COMPLETE
                1,1,9.5,9.5,0 days 00:00:01,0.2,8,a,0,PRUNED
                2,2,3.5,,0 days 00:00:01,0.3,9,b,0,FAIL
                3,3,,,0 days 00:00:01,,,b,0,TrialState.FAIL
                4,4,,,,0.5,3,b,1,RUNNING
                5,5,,,,,,,,WAITING
                """);

        assertThat(named(table, INPUT)).containsExactly("params_rate");
        assertThat(named(table, SEED)).containsExactly("params_seed");
        assertThat(named(table, OUTPUT)).containsExactly("values_0", "values_1");
        assertThat(named(table, UNKNOWN)).isEmpty();
        assertThat(rows(table))
                .containsExactly(
                        "0|0|1.5|2.5|0 days 00:00:01|0.1|7|a|0|COMPLETE", "2|2|NA|NA|0 days 00:00:01|0.3|9|b|0|FAIL");
        assertThat(omitted(table)).isEqualTo(4);
    }

    @Test
    void optunaFillsOnlyTheGapsThatAnotherParameterExplains() throws IOException {
        Table table = read("""
                number,value,params_batch,params_cap,params_rule,params_tie
                0,1,,5,single,age
                1,2,4.0,,batch,
                2,3,,,single,
                3,4,8.0,6,batch,size
                """);

        assertThat(rows(table))
                .containsExactly(
                        "0|1|4.0|5|single|age", "1|2|4.0||batch|None", "2|3|4.0||single|None", "3|4|8.0|6|batch|size");
        assertThat(table.warnings()).hasSize(2).first().asString().contains("params_batch", "params_rule");
    }

    @Test
    void ansysTakesNamesFromTheCommentAndLeavesOutPointsThatAreNotUpdated() throws IOException {
        Table table = read(ANSYS);

        assertThat(named(table, UNKNOWN)).containsExactly("Span in mm", "Ribs", "Mass, dry in kg", "Flow in m s^-1");
        assertThat(rows(table)).containsExactly("DP 0|10.5|2|1.5|7", "DP 2|12.5|4|1.7|");
        assertThat(table.warnings()).singleElement().asString().contains("Mass, dry", "not updated");
        assertThat(names(read(ANSYS, "P3"))).isEqualTo("Name|P1|P7|P2|P3");
    }

    @Test
    void ansysReadsLogsAndDesignsOfExperiments() throws IOException {
        assertThat(rows(read(ANSYS + ANSYS))).hasSize(4);
        assertThatThrownBy(() -> rows(read(ANSYS + ANSYS.replace("[mm]", "[m]"))))
                .hasMessageContainingAll("line 13", "Span", "another unit");

        Table design = read("# Design points\nName,P1 - Span [mm],P2 - Mass [kg]\n1,10,\n2,11,\n");
        assertThat(named(design, UNKNOWN)).containsExactly("Span in mm", "Mass in kg");
        assertThat(rows(design)).hasSize(2);
        assertThat(names(read("# P1 - a [m], P2 - b,\n# P3 - c [N]\nName, P1, P2, P3\nDP 0, 1, 2, 3\n")))
                .isEqualTo("Name|a|b|c");
        assertThat(read("Name,P1,P2\na,1,2\n").layout()).isEqualTo("table");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gap (mm)|n|Pressure drop, total (Pa)",
                "n|k_wall|gap (mm)|Temperature (K), Point: (0.5, 1)|abs(ht.q) (W/m^2)",
                "Time (s)|Temperature (K), Point: 3|Temperature (K), Point: 4",
                "lambda0 (m)|Total reflectance (1)|ewfd.Ttotal|Absorptance (1)",
                "freq (Hz)|Conductivity (W/(m*K)), Domain Probe 1|Velocity magnitude (m/s), Domain Probe 2",
                "x|y|T (K) @ t=0|T (K) @ t=1"
            })
    void comsolFindsItsNamesHoweverTheyAreSpaced(String wanted) throws IOException {
        List<String> names = List.of(wanted.split("\\|"));
        List<String> values = Collections.nCopies(names.size(), "1.5E-3");
        for (String gap : List.of(" ", "     ")) {
            Table table =
                    read(COMSOL + "% " + String.join(gap, names) + ("\n" + String.join("    ", values)).repeat(4));
            assertThat(names(table)).isEqualTo(wanted);
            assertThat(rows(table)).hasSize(4);
        }
        String header = names.stream()
                .map(name -> name.contains(",") ? '"' + name + '"' : name)
                .collect(Collectors.joining(","));
        assertThat(names(read("% Model,duct.mph\n% Version,COMSOL 6.2\n% Date,\"Apr 5 2030, 08:00\"\n% " + header
                        + ("\n" + String.join(",", values)).repeat(4))))
                .isEqualTo(wanted);
    }

    @Test
    void comsolTellsParametersFromResultsOnlyWhereTheSweepShowsIt() throws IOException {
        String values = "\n1    5    0.1\n1    6    0.2\n2    5    0.3\n";
        Table table = read(COMSOL + "% gap (mm)    n    Heat rate (W)" + values);
        assertThat(named(table, INPUT)).containsExactly("gap (mm) in mm", "n");
        assertThat(named(table, OUTPUT)).containsExactly("Heat rate (W) in W");

        Table open = read(COMSOL + "% gap (mm)    Temperature (K)    Heat rate (W)\n1    5    0.1\n2    6    0.2\n");
        assertThat(named(open, UNKNOWN)).hasSize(3);
        assertThat(names(read(COMSOL + "% a    b    c" + values, "% a"))).isEqualTo("% a|b|c");
        assertThat(names(read("% gap (mm)    n    Heat rate (W)" + values))).isEqualTo("gap (mm)|n|Heat rate (W)");
    }

    @Test
    void comsolLetsAnIgnoredColumnBeComplex() throws IOException {
        AskedNames ignored = new AskedNames(List.of(), List.of("p (Pa)"));
        assertThat(rows(read(COMSOL + "% f (Hz)    p (Pa)\n1    0.5\n2    0.1-2i\n", ignored)))
                .containsExactly("1|0.5", "2|0.1-2i");
    }

    @Test
    void comsolRefusesComplexNumbersAndNamesThatCannotBeToldApart() {
        assertThatThrownBy(() -> rows(read(COMSOL + "% f (Hz)    p (Pa)\n1    0.5\n2    0.1-2.5E-3i\n3    0.5\n")))
                .hasMessageContainingAll("line 7", "p (Pa)", "complex", "abs()");
        assertThatThrownBy(() -> read(COMSOL)).hasMessageContaining("no values");
        assertThatThrownBy(() -> read(COMSOL + "% Inlet flow rate out\n1 2\n3 4\n5 6\n"))
                .hasMessageContainingAll("line 5", "CSV");
    }
}
