package org.understudy.service.suggestion;

import de.siegmar.fastcsv.writer.CsvWriter;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ImportsApi;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Writes pending suggestions as a table that, once its outputs are filled in, is a file of results. */
@RestController
@RequestMapping("/api/v1")
class SuggestionFileController {
    /** Tells Excel that the file is UTF-8. */
    private static final char BYTE_ORDER_MARK = '\ufeff';

    private final Studies studies;
    private final Reservations reservations;
    private final SuggestionSettings settings;

    SuggestionFileController(Studies studies, Reservations reservations, SuggestionSettings settings) {
        this.studies = studies;
        this.reservations = reservations;
        this.settings = settings;
    }

    @GetMapping(ImportsApi.PATH_EXPORT_SUGGESTIONS)
    void exportSuggestions(
            @PathVariable("study") String name,
            @RequestParam(defaultValue = "0") long after,
            @RequestParam(required = false) @Min(1) @Nullable Integer limit,
            HttpServletResponse response)
            throws IOException {
        Study study = studies.require(name, Role.READER);
        int most = limit == null ? settings.maxPending() : Math.min(limit, settings.maxPending());
        List<Suggestion> pending = reservations.page(study, after, most).getSuggestions();
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"suggestions.csv\"");
        Writer out = new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8);
        out.write(BYTE_ORDER_MARK);
        try {
            write(CsvNames.of(study.space()), pending, CsvWriter.builder().build(out));
        } catch (UncheckedIOException e) {
            throw e.getCause(); // The reader went away, which is no fault of the service.
        }
    }

    private static void write(CsvNames names, List<Suggestion> pending, CsvWriter csv) throws IOException {
        csv.writeRecord(Stream.of(
                        names.inputs(), names.outputs(), List.of(names.suggestion(), names.seed(), names.replication()))
                .flatMap(List::stream)
                .map(CsvNames::escape)
                .toList());
        for (Suggestion suggestion : pending) {
            List<String> cells = new ArrayList<>();
            names.inputs()
                    .forEach(input -> cells.add(cell(suggestion.getInputs().get(input))));
            cells.addAll(Collections.nCopies(names.outputs().size(), ""));
            cells.add(String.valueOf(suggestion.getId()));
            for (int run = 0; run < suggestion.getReplications(); run++) {
                csv.writeRecord(Stream.concat(
                                cells.stream(),
                                Stream.of(
                                        cell(suggestion.getSeeds(), run),
                                        cell(suggestion.getReplicationNumbers(), run)))
                        .toList());
            }
        }
        csv.close();
    }

    private static String cell(@Nullable List<? extends Number> byRun, int run) {
        return byRun == null ? "" : byRun.get(run).toString();
    }

    private static String cell(@Nullable Object value) {
        return value instanceof Number number
                ? Values.text(number.doubleValue())
                : CsvNames.escape(String.valueOf(value));
    }
}
