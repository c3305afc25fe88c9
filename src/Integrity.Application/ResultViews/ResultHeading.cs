using Integrity.Domain;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Reports.Plots;

namespace Integrity.Application.ResultViews;

/// <summary>A result without its long lists, and what a reader needs in order to ask for them.</summary>
internal sealed record ResultHeading
{
    public const int MissingShown = 200;

    public required int Run { get; init; }

    /// <summary>The stored result. Null where release 0.1.0 made the parts, which then hold every list as JSON.</summary>
    public StoredFile? File { get; init; }

    /// <summary>No defects, segments or repairs. Each comparison keeps only its deepest missing defects.</summary>
    public required Assessment Result { get; init; }

    public required int Defects { get; init; }

    public required int Segments { get; init; }

    public required int Repairs { get; init; }

    /// <summary>How many defects each comparison misses in all.</summary>
    public required IReadOnlyList<int> Missing { get; init; }

    public required IReadOnlyList<DefectCount> Counts { get; init; }

    /// <summary>The length of the longest list of probabilities by year.</summary>
    public required int Years { get; init; }

    /// <summary>Small enough to be loaded whole within a request.</summary>
    public required bool IsSmall { get; init; }

    /// <summary>Its inspection gives coordinates.</summary>
    public required bool HasMap { get; init; }

    /// <summary>The recorded pressure reductions, without which a defect's working would not be the result's.</summary>
    public required IReadOnlyList<CompletedRepair> Deratings { get; init; }
}

internal sealed record DefectCount(DefectClass Class, int Count);

internal sealed record PlotImage(string Name, string Title, string Caption, double Height, string Svg)
{
    /// <summary>With its axes in US units; null where that would be the same.</summary>
    public string? UsSvg { get; init; }

    public static List<PlotImage> Of(AssessmentCase input, Assessment result) => [.. AssessmentPlots.Of(input, result).Select(Of)];

    public static PlotImage Of(Plot plot)
    {
        var (si, us) = plot.ToSvgs();
        return new PlotImage(plot.Name, plot.Title, plot.Caption, plot.Height, si) { UsSvg = us };
    }
}
