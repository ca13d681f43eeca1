package org.understudy.service.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Table;

class PackagesTest extends LayoutTestBase {
    @Test
    void dakotaMarksResponsesOnlyByItsOwnNames() throws IOException {
        Table annotated = read(
                "%eval_id interface a    b    drag  \n1        NO_ID     0.5  2    7.5   \n2        NO_ID     1.5  2    8.5   \n");
        Table older =
                read("%eval_id    a   obj_fn  nln_ineq_con_1\n       1  0.5      7.5  -1\n       2  1.5      8.5  1\n");

        assertThat(rows(annotated)).containsExactly("1|NO_ID|0.5|2|7.5", "2|NO_ID|1.5|2|8.5");
        assertThat(named(annotated, ColumnHint.UNKNOWN)).containsExactly("a", "b", "drag");
        assertThat(named(older, ColumnHint.INPUT)).containsExactly("a");
        assertThat(named(older, ColumnHint.OUTPUT)).containsExactly("obj_fn", "nln_ineq_con_1");
    }

    @Test
    void jaamSimLeavesOutSummariesAndKeepsUnits() throws IOException {
        Table table = read("""
                Scenario|Replication|[In].Gap/1[s]|[Stats].Time("Wait")/1[h]||[Till].Utilisation|
                1|1|30|0.5||0.7|
                1|2|30|0.7||0.9|
                1||30|0.6|0.2|0.8|0.1

                2|1|40|0.2||0.5|
                """.replace('|', '\t'));

        assertThat(rows(table)).containsExactly("1|1|30|0.5||0.7|", "1|2|30|0.7||0.9|", "2|1|40|0.2||0.5|");
        assertThat(named(table, ColumnHint.INPUT)).containsExactly("[In].Gap in s");
        assertThat(named(table, ColumnHint.OUTPUT))
                .containsExactly("[Stats].Time(\"Wait\") in h", "[Till].Utilisation");
        assertThat(omitted(table)).isEqualTo(2);
    }

    @Test
    void olderJaamSimHasUnitsInItsCells() throws IOException {
        String text = "this.RunNumber\t[Till].Time\t[Line].Times\n1.0\t2.5[min]\t{1.0[min], 2.0[min]}\n";
        Table table = read(text);

        assertThat(rows(table).get(0)).startsWith("1.0|2.5|");
        assertThat(named(table, ColumnHint.OUTPUT)).containsExactly("[Till].Time in min");
        assertThat(Layouts.adviceWithoutInputs(table)).contains("RunParameterList");
        assertThatThrownBy(() -> rows(read(text + "2.0\t1.5[h]\t{}\n"))).hasMessageContainingAll("line 3", "one unit");
    }

    @Test
    void mesaTellsParametersFromReportersByHowTheyChange() throws IOException {
        Table table = read("""
                ,RunId,iteration,Step,size,rate,born,sick,AgentID,age
                0,0,0,0,9,0.1,17,1,1,30
                1,0,0,5,9,0.1,17,4,1,35
                2,0,0,5,9,0.1,17,4,2,45
                3,1,0,5,9,0.2,12,6,1,20
                4,2,1,5,9,0.1,15,3,1,25
                5,3,1,5,9,0.2,11,8,1,50
                """);

        assertThat(rows(table)).hasSize(4).first().isEqualTo("1|0|0|5|9|0.1|17|4|1|35");
        assertThat(named(table, ColumnHint.INPUT)).containsExactly("size", "rate");
        assertThat(named(table, ColumnHint.UNKNOWN)).containsExactly("born");
        assertThat(named(table, ColumnHint.OUTPUT)).containsExactly("sick");
    }

    @Test
    void omnetIsPivotedOnTheRun() throws IOException {
        String text = """
                run,type,module,name,attrname,attrvalue,value,count
                a,runattr,,,repetition,0,,
                a,itervar,,,gap,10ms,,
                b,runattr,,,repetition,1,,
                b,itervar,,,gap,20ms,,
                b,param,,,**.size,4,,
                b,scalar,Net.sink,delay:mean,,,0.25,
                b,attr,Net.sink,delay:mean,unit,s,,
                a,scalar,Net.sink,delay:mean,,,0.5,
                a,scalar,Net.sink,lost,,,3,
                a,histogram,Net.sink,delay,,,,12
                """;
        Table table = read(text);

        assertThat(rows(table)).containsExactly("a|0|10|0.5|3", "b|1|20|0.25|");
        assertThat(named(table, ColumnHint.INPUT)).containsExactly("gap in ms");
        assertThat(named(table, ColumnHint.OUTPUT)).containsExactly("Net.sink.delay:mean in s", "Net.sink.lost");
        assertThat(omitted(table)).isEqualTo(3);
        assertThatThrownBy(() -> read(text + "a,scalar,Net.sink,lost,,,4,\n")).hasMessageContaining("line 12");
    }

    @Test
    void simioHasNoInputsUnlessTheyWereAdded() throws IOException {
        Table bare = read("Scenario,Replication,Wait,Cost\nA,1,2.5,7\nA,2,3.5,8\n");
        Table added = read("Scenario,Replication,Tills,Cost\nA,1,2,7\nA,2,2,8\nB,1,3,9\n");

        assertThat(named(bare, ColumnHint.OUTPUT)).containsExactly("Wait", "Cost");
        assertThat(Layouts.adviceWithoutInputs(bare)).contains("controls");
        assertThat(named(added, ColumnHint.OUTPUT)).isEmpty();
    }

    @Test
    void aPrintedReportIsRefusedButATitleIsNot() throws IOException {
        assertThatThrownBy(() -> read("    ARENA Simulation Results\n\nReplication ended at time : 60.0 Hours\n"))
                .hasMessageContainingAll("printed Arena report", "a row per run");
        assertThat(rows(read("Arena simulation results\ntills,wait\n1,5\n2,3\n")))
                .containsExactly("1|5", "2|3");
    }
}
