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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.engine.space.PointKey;
import org.understudy.service.api.ImportsApi;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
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
    private final DataSnapshots snapshots;
    private final StoredRuns runs;

    private record SeededRun(PointKey point, @Nullable Long seed) {}

    SuggestionFileController(
            Studies studies,
            Reservations reservations,
            SuggestionSettings settings,
            DataSnapshots snapshots,
            StoredRuns runs) {
        this.snapshots = snapshots;
        this.runs = runs;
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
        Map<Long, Set<Long>> done = seedsDone(study, pending);
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"suggestions.csv\"");
        Writer out = new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8);
        out.write(BYTE_ORDER_MARK);
        try {
            write(CsvNames.of(study.space()), pending, done, CsvWriter.builder().build(out));
        } catch (UncheckedIOException e) {
            throw e.getCause(); // The reader went away, which is no fault of the service.
        }
    }

    /** By suggestion, the seeds that a partly filled file has already brought back. */
    private Map<Long, Set<Long>> seedsDone(Study study, List<Suggestion> pending) {
        List<Suggestion> replicated = pending.stream()
                .filter(one -> one.getReplications() > 1 && one.getSeeds() != null)
                .toList();
        if (replicated.isEmpty()) {
            return Map.of();
        }
        Map<Long, PointKey> points = new HashMap<>();
        reservations.pending(study.id()).forEach(one -> points.put(one.id(), PointKey.of(one.point())));
        // Only the seeds in question are kept, since a point may have millions of runs.
        Set<Long> wanted = replicated.stream()
                .flatMap(one -> Objects.requireNonNull(one.getSeeds()).stream())
                .collect(Collectors.toSet());
        Set<SeededRun> stored = new HashSet<>();
        if (!points.isEmpty()) {
            runs.forEachInUseNear(
                    snapshots.of(study),
                    points.values().stream().map(PointKey::toList).toList(),
                    entry -> {
                        Run run = entry.run();
                        if (wanted.contains(run.seed())) {
                            stored.add(new SeededRun(PointKey.of(run.inputs()), run.seed()));
                        }
                    });
        }
        Map<Long, Set<Long>> done = new HashMap<>();
        for (Suggestion one : replicated) {
            PointKey point = points.get(one.getId());
            Set<Long> seeds = Objects.requireNonNull(one.getSeeds()).stream()
                    .filter(seed -> point != null && stored.contains(new SeededRun(point, seed)))
                    .collect(Collectors.toSet());
            if (!seeds.isEmpty() && seeds.size() < one.getReplications()) {
                done.put(one.getId(), seeds);
            }
        }
        return done;
    }

    private static void write(CsvNames names, List<Suggestion> pending, Map<Long, Set<Long>> done, CsvWriter csv)
            throws IOException {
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
            List<Long> seeds = suggestion.getSeeds();
            for (int run = 0; run < suggestion.getReplications(); run++) {
                if (seeds != null
                        && done.getOrDefault(suggestion.getId(), Set.of()).contains(seeds.get(run))) {
                    continue;
                }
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
