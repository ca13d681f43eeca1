package org.understudy.service.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What is stored when a file makes a study, and is then appended to it. A slash ends a line. */
class LayoutImportTest extends ServiceTest {
    private final String name = freshName();

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0.5,2,7.5/0.7,3,8.5                  ; outputs=column+3 ; column 1,column 2,column 3/0.5,2,7.5/0.7,3,8.5
            load,10,20/wait,0.1,0.2              ; inputs=load      ; load,wait/10,0.1/20,0.2
            n,Rep 1,Rep 2,Mean/1,1,3,2/2,5,,5    ; ''               ; n,result,replication/1,1,1/1,3,2/2,5,1
            Name,P1 - a [m],P2 - b/1,1,5/2,2,/3,3,7 ; outputs=b     ; a,b/1,5/3,7
            #,P1 - a [m],P2 - b/Name,P1,P2/DP 0,1,5/DP 1,2,6 ; outputs=P2 ; P1,P2/1,5/2,6
            % Model,a.mph/% n,Heat rate/1,5/2,7  ; ''               ; n,Heat rate/1,5/2,7
            number,value,params_n,state/0,5,1,COMPLETE/1,6,2,PRUNED/2,,3,FAIL ; '' ; params_n,value,failed/1,5,false/3,,true
            """)
    void appendsAFileAsItImportedIt(String lines, String options, String stored) {
        String file = lines.replace('/', '\n');
        String[] expected = stored.replace('/', '\n').split("\n", 2);

        body(send("POST", "/imports?name=" + name + "&" + options, "text/csv", file), 201);
        body(send("POST", "/studies/" + name + "/observations", "text/csv", file), 200);

        assertThat(send("GET", "/studies/" + name + "/observations", null, null, "Accept", "text/csv")
                        .body())
                .isEqualTo(expected[0] + "\n" + (expected[1] + "\n").repeat(2));
    }

    private static JsonNode body(HttpResponse<String> reply, int status) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(reply.body());
    }
}
