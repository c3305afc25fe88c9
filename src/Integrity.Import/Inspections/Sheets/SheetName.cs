using Integrity.Engineering;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>What a sheet's name says about its rows.</summary>
internal sealed class SheetName
{
    /// <param name="text">Null for a text file.</param>
    /// <param name="hasCompany">Whether other sheets are read with it. A sheet alone is the listing, whatever its name.</param>
    public SheetName(string? text, bool hasCompany)
    {
        var words = Lexicon.Sheets.Read(hasCompany ? text ?? "" : "");
        var flaws = Lexicon.Features.Read(text ?? "");
        (Text, HasCompany) = (text, hasCompany);
        ListsOtherFlaws = Feature.NamesOtherFlaws(text ?? "");
        NamesFlaws = flaws.HasAny("loss", "crack", "dent", "gouge", "flaw", "anomaly", "cluster", "mill", "geometry");
        Subject = string.Join(' ', flaws.Ideas.Where(idea => idea is not ("anomaly" or "not" or "none")).Order(StringComparer.Ordinal));
        IsSummary = words.Has("summary");
        IsMatch = words.Has("match");
        IsOfDigs = words.Has("dig") && !words.Has("hardware");
        PipeRows = NamesFlaws ? null
            : hasCompany && Feature.GapIn(flaws) is not null ? FeatureKind.MissingData
            : words.HasAny("hardware", "dig") ? FeatureKind.Other
            : words.Has("welds") ? FeatureKind.Weld
            : words.Has("walls") ? FeatureKind.WallChange
            : null;
        IsEarlier = words.Has("earlier") && PipeRows is null && (words.Has("run") || words.Unknown.Count == 0);
        var landmarks = Lexicon.Landmarks.Read($"{text} {text?.Replace("s ", " ").TrimEnd('s', 'S')}");
        Landmark = Enum.GetValues<LandmarkKind>().Select(kind => kind.Word()).Where(landmarks.Has).ToList() is [var only] ? only : null;
    }

    public string? Text { get; }

    public bool HasCompany { get; }

    /// <summary>Whether it tells anything of the rows.</summary>
    public bool SaysWhat => NamesFlaws || PipeRows is not null || IsSummary || IsMatch || IsEarlier;

    public bool NamesFlaws { get; }

    /// <summary>Its rows are flaws, though they may have neither type nor depth.</summary>
    public bool ListsOtherFlaws { get; }

    /// <summary>The sort of feature that it names, for comparing with another sheet's; empty for none.</summary>
    public string Subject { get; }

    public bool IsSummary { get; }

    /// <summary>It sets two runs side by side.</summary>
    public bool IsMatch { get; }

    /// <summary>Its dates are those of work in the field, not of a run.</summary>
    public bool IsOfDigs { get; }

    public bool IsEarlier { get; }

    /// <summary>What its rows are where they do not say, if it names welds, walls, hardware or missing data.</summary>
    public FeatureKind? PipeRows { get; }

    /// <summary>The one kind of landmark that it names, such as "bend".</summary>
    public string? Landmark { get; }
}
