using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Portfolios;

/// <summary>What the portfolio counts. Each is also a filter, so a tile and the rows behind it cannot disagree.</summary>
internal enum Concern
{
    NotFit,
    NotShown,
    Proposed,
    Fit,
    NeverAssessed,
    AwaitingApproval,
    LateInspection,
    LapsedCertificate,
    PressureLimit,
    OpenOrders,
    OverdueOrders,
}

internal enum PortfolioSort
{
    Risk,
    Id,
    Kind,
    Site,
    System,
    Owner,
    Tag,
    Fitness,
    Orders,
    Inspection,
    PressureLimit,
}

/// <summary>Risk and orders begin with the highest and the rest with the lowest, unless it is reversed.</summary>
internal sealed record PortfolioOrder(PortfolioSort By, bool Reversed = false)
{
    public bool Descends => (By is PortfolioSort.Risk or PortfolioSort.Orders) != Reversed;
}

/// <summary>A filter that is null lets everything through. <c>Search</c> is part of the id or the name.</summary>
internal sealed record StructureFilter(
    string? Search = null, string? Kind = null, string? Cell = null, Verdict? Verdict = null, Stage? Stage = null)
{
    /// <summary>As a label, it stands for those that have none of that kind.</summary>
    public const string Unlabelled = "(none)";

    public Concern? Show { get; init; }

    public IReadOnlyDictionary<LabelKind, string> Labels { get; init; } = new Dictionary<LabelKind, string>();

    /// <summary>The structures that the tiles and the matrix count, which choosing a tile or a cell must not change.</summary>
    public StructureFilter Scope => this with { Cell = null, Verdict = null, Stage = null, Show = null };

    public static Dictionary<LabelKind, string> LabelsFrom(Func<LabelKind, string?> given) =>
        Enum.GetValues<LabelKind>().Where(kind => !string.IsNullOrWhiteSpace(given(kind))).ToDictionary(kind => kind, kind => given(kind)!);
}

/// <summary>A filter as SQL over the portfolio's rows. Today is $1, and nothing that a user typed is in the text.</summary>
internal sealed class PortfolioQuery
{
    public const string OpenOrders = "cardinality(order_dues)";

    public static readonly string OverdueOrders = OrdersDueWithin(-1);

    private static readonly string FitnessToday =
        $"case when certified_until >= $1 then {(int)Fitness.Fit} else fitness_without_certificate end";

    private readonly List<object?> values;
    private readonly List<string> conditions = ["$1::date is not null"];

    public PortfolioQuery(StructureFilter filter, DateOnly today)
    {
        values = [today];
        Require(string.IsNullOrWhiteSpace(filter.Search) ? null : Labels.Fold(filter.Search), value => $"strpos(search_text, {value}) > 0");
        Require(filter.Kind, value => $"kind = {value}");
        Require(filter.Cell?.ToUpperInvariant(), value => $"cell = {value}");
        Require(filter.Verdict?.Word(), value => $"verdict = {value}");
        Require(filter.Stage?.Word(), value => $"stage = {value}");
        if (filter.Show is { } concern) conditions.Add(Test(concern));
        foreach (var (kind, label) in filter.Labels)
        {
            if (label == StructureFilter.Unlabelled) conditions.Add($"{kind.Word()}_key = '{{}}'");
            else Require(Labels.Fold(label), value => $"{value} = any({kind.Word()}_key)");
        }
    }

    public string Where => $"where {string.Join(" and ", conditions)}";

    public object?[] Values => [.. values];

    /// <summary>On a sorted list, width_bucket counts the dates up to the given one.</summary>
    public static string OrdersDueWithin(int days) => $"width_bucket($1 + ({days}), order_dues)";

    public static string Test(Concern concern) => concern switch
    {
        Concern.NotFit => $"{FitnessToday} = {(int)Fitness.NotFit}",
        Concern.NotShown => $"{FitnessToday} = {(int)Fitness.NotShown}",
        Concern.Proposed => $"{FitnessToday} = {(int)Fitness.Proposed}",
        Concern.Fit => $"{FitnessToday} = {(int)Fitness.Fit}",
        Concern.NeverAssessed => "never_assessed",
        Concern.AwaitingApproval => $"stage = '{Stage.AwaitingApproval.Word()}'",
        Concern.LateInspection => "inspection_due < $1",
        Concern.LapsedCertificate => "was_certified and (certified_until >= $1) is not true",
        Concern.PressureLimit => "pressure_limit is not null",
        Concern.OpenOrders => $"{OpenOrders} > 0",
        Concern.OverdueOrders => "order_dues[1] < $1",
        _ => throw new ArgumentOutOfRangeException(nameof(concern)),
    };

    /// <summary>Those without the value come last either way.</summary>
    public static string OrderBy(PortfolioOrder order)
    {
        var sort = order.By;
        var column = sort switch
        {
            PortfolioSort.Risk or PortfolioSort.Id or PortfolioSort.Kind => sort.Word(),
            PortfolioSort.Site or PortfolioSort.System or PortfolioSort.Owner or PortfolioSort.Tag => $"{sort.Word()}_key[1]",
            PortfolioSort.Fitness => FitnessToday,
            PortfolioSort.Orders => $"({OverdueOrders}, {OpenOrders})",
            PortfolioSort.Inspection => "inspection_due",
            PortfolioSort.PressureLimit => "pressure_limit",
            _ => throw new ArgumentOutOfRangeException(nameof(order)),
        };
        return $"order by {column} {(order.Descends ? "desc" : "asc")} nulls last, risk desc nulls last, id";
    }

    private void Require(string? value, Func<string, string> condition)
    {
        if (value is null) return;

        // PostgreSQL takes no text with a zero in it, and no row holds one.
        values.Add(value.Replace('\0', '\uFFFD'));
        conditions.Add(condition($"${values.Count}"));
    }
}
