package org.understudy.engine.internal.search.optimise;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.search.Front;
import org.understudy.engine.space.PointKey;

/** The designs that a search rates best: its recommendation, then the simulated ones by their expected objective. Of several objectives, the front. */
public final class Leaders {

    private Leaders() {}

    public static List<List<Double>> of(SearchContext context, int count) {
        if (context.problem.hasSeveralObjectives()) {
            return FrontRecommender.front(context, Math.min(count, Front.MOST_DESIGNS)).designs().stream()
                    .map(Front.Design::inputs)
                    .toList();
        }
        Optional<SearchModel> fitted = SearchModel.of(context);
        List<Double> best = Recommender.recommend(context, fitted).inputs();
        Stream<List<Double>> simulated = fitted
                .filter(model -> !model.knownPoints().isEmpty())
                .stream()
                .flatMap(model -> {
                    Forecast forecast = new Forecast(model, model.knownPoints());
                    return IntStream.range(0, forecast.size())
                            .filter(point -> forecast.acceptable[point])
                            .boxed()
                            .sorted(Comparator.comparingDouble(point -> forecast.costs[point]))
                            .map(point ->
                                    PointKey.of(forecast.points.get(point)).toList());
                });
        return Stream.concat(Stream.of(best), simulated).distinct().limit(count).toList();
    }
}
