package org.understudy.service.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.service.table.ColumnHint.OUTPUT;
import static org.understudy.service.table.ColumnHint.UNKNOWN;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.service.table.Table;

/** Tables without a header, on their side, or with replications side by side. A slash ends a line. */
class HandMadeTablesTest extends LayoutTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = ';', commentCharacter = '!', textBlock = """
            0.5,2,7.5/0.7,3,8.5                          ; column 1|column 2|column 3 ; 0.5|2|7.5/0.7|3|8.5
            # sweep/0.5 2 7.5 1/0.7 3 8.5 1              ; column 1|column 2|column 3|column 4 ; 0.5|2|7.5|1/0.7|3|8.5|1
            fifo,2,7.5/spt,3,8.5/fifo,4,9.5              ; column 1|column 2|column 3 ; fifo|2|7.5/spt|3|8.5/fifo|4|9.5
            r1,2,7.5,3/r2,3,8.5,4                        ; column 1|column 2|column 3|column 4 ; r1|2|7.5|3/r2|3|8.5|4
            oak,2,700.5/elm,3,800.5/ash,2,750.5          ; column 1|column 2|column 3 ; oak|2|700.5/elm|3|800.5/ash|2|750.5
            load,10,20,30/wait,0.1,0.2,NA                ; load|wait                  ; 10|0.1/20|0.2/30|NA
            Depot/load,t,10,20/Results/wait,,0.1,0.2     ; load|wait                  ; 10|0.1/20|0.2
            ,0,1,2/load,10,20,30/wait,0.1,0.2,0.3        ; run|load|wait              ; 0|10|0.1/1|20|0.2/2|30|0.3
            What,Run 1,Run 2,Mean/n,1,2,1.5/m,3,3,3/y,0.1,0.2,0.15 ; What|n|m|y       ; Run 1|1|3|0.1/Run 2|2|3|0.2
            Parameter,Unit,Base,Busy/n,-,1,2/y,h,0.1,0.2 ; Parameter|n|y              ; Base|1|0.1/Busy|2|0.2
            ,Case A,Case B/rule,fifo,spt/y,0.1,0.2       ; run|rule|y                 ; Case A|fifo|0.1/Case B|spt|0.2
            rule,x,y/fifo,1,2/spt,0.5,2.5                ; rule|x|y                   ; fifo|1|2/spt|0.5|2.5
            n,Rep 1,Rep 2/1,0.1,0.2                      ; n|replication|result       ; 1|1|0.1/1|2|0.2
            rule,Run 1,Run 2/fifo,0.1,0.2/spt,0.3,0.4    ; rule|replication|result    ; fifo|1|0.1/fifo|2|0.2/spt|1|0.3/spt|2|0.4
            n,Replication_1,Replication_2/1,0.1,/2,NA,NA ; n|replication|result       ; 1|1|0.1/2|1|NA
            n,cost rep 1,waitRep1,cost rep 2,waitRep2,Rep 3 cost/1,5,6,7,8,9 ; n|replication|cost|wait ; 1|1|5|6/1|2|7|8/1|3|9|
            mean,Rep 1,Rep 2,Mean wait,SD,95% CI,Max queue/9,1,3,2,1.4,5,7 ; mean|replication|wait|Max queue ; 9|1|1|7/9|2|3|7
            n,Average,SD,Trial 1 (s),Trial 2 (s)/9,2,1.4,1,3 ; n|replication|result (s) ; 9|1|1/9|2|3
            n,Replication,/,1,2/9,0.1,0.2                ; n|replication|result       ; 9|1|0.1/9|2|0.2
            n,Cost,,Wait,/,Rep 1,Rep 2,Rep 1,Rep 2/9,1,2,3,4 ; n|replication|Cost|Wait ; 9|1|1|3/9|2|2|4
            n,Cost,Cost/n,Rep 1,Rep 2/9,1,2              ; n|replication|Cost         ; 9|1|1/9|2|2
            n,y1,y2,Station 1,Station 2,prep1,prep2/1,2,3,4,5,6,7 ; n|y1|y2|Station 1|Station 2|prep1|prep2 ; 1|2|3|4|5|6|7
            run1,run2,cost/1,2,3                         ; run1|run2|cost             ; 1|2|3
            n,seed1,seed2,y/1,42,43,0.5                  ; n|seed1|seed2|y            ; 1|42|43|0.5
            Depot,Depot,Depot/a,b,c/1,2,3                ; a|b|c                      ; 1|2|3
            In,In,Out,Out/a,b,c,d/1,2,3,4                ; a|b|c|d                    ; 1|2|3|4
            n,Cost,Cost,Wait,Wait/n,mean,sd,mean,sd/1,2,3,4,5 ; n|Cost mean|Cost sd|Wait mean|Wait sd ; 1|2|3|4|5
            """)
    void findsTheRuns(String file, String names, String runs) throws IOException {
        Table table = read(file.replace('/', '\n'));

        assertThat(names(table)).isEqualTo(names);
        assertThat(String.join("/", rows(table))).isEqualTo(runs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0,1,2/0.5,3,7.5/0.6,4,8.5       ; No row of column names
            a,b,1                           ; No row of column names
            400,500/0.1,0.2/0.3,0.4         ; No row of column names
            ,10,20/1,0.1,0.2/2,0.3,0.4      ; No row of column names
            n,10,20/1,0.1,0.2/2,0.3,0.4     ; No row of column names
            0.5,2,7/0.6,3/0.7,4,9           ; line 2 has 2 cells, but most rows have 3
            load,10,20,30/wait,0.1,0.2      ; line 2 has 3 cells
            """)
    void refusesWhatCouldBeMisread(String file, String message) {
        assertThatThrownBy(() -> rows(read(file.replace('/', '\n')))).hasMessageContaining(message);
    }

    @Test
    void leavesColumnsThatAreAskedForAsTheyAreWritten() throws IOException {
        Table means = read("n,Rep 1,Rep 2,Mean\n1,1,3,2\n", "Mean");
        assertThat(named(means, UNKNOWN)).containsExactly("n");
        assertThat(named(means, OUTPUT)).containsExactly("Rep 1", "Rep 2", "Mean");

        assertThat(rows(read("oak,2.5,3,4\nelm,3.5,4,5\n", "column 4"))).containsExactly("oak|2.5|3|4", "elm|3.5|4|5");
    }

    @Test
    void turnsEvenOneRunIfItsNamesAreAskedFor() throws IOException {
        assertThat(rows(read("load,10\nwait,0.1\n", "load", "wait"))).containsExactly("10|0.1");
    }

    @Test
    void takesTheNumbersOfReplicatedPointsForNoInput() throws IOException {
        assertThat(named(read("Design,n,Rep 1,Rep 2\n1,5,1,3\n2,7,2,4\n"), UNKNOWN))
                .containsExactly("n");
        assertThat(named(read("cranes,n,Rep 1,Rep 2\n1,5,1,3\n2,7,2,4\n"), UNKNOWN))
                .containsExactly("cranes", "n");
    }

    @Test
    void refusesARowThatUnfoldsIntoTooManyValues() {
        String names =
                IntStream.range(0, 1_100).mapToObj(i -> "x" + i + ",Rep " + i).collect(Collectors.joining(","));
        assertThatThrownBy(() -> read(names + "\n" + "1,2,".repeat(1_099) + "1,2\n"))
                .hasMessageContaining("a row for each run");
    }

    @Test
    void putsNoLongTextInFrontOfEveryName() throws IOException {
        assertThat(names(read("n," + "a".repeat(300) + ",\n,Rep 1,Rep 2\n9,0.1,0.2\n")))
                .isEqualTo("n|replication|result");
    }

    @Test
    void saysWhatItAssumed() throws IOException {
        assertThat(read("0.5,2\n0.7,3\n").warnings()).singleElement().asString().contains("no row of names");
        assertThat(read("n,Rep 1,Rep 2,SD\n1,1,3,2\n").warnings())
                .singleElement()
                .asString()
                .contains("\"Rep 1\" to \"Rep 2\"", "left out: \"SD\"");
    }
}
