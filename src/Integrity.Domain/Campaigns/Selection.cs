using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Domain.Campaigns;

/// <summary>
/// The structures named, and all that fit every other list that is given: one of the kinds, at one of the sites, and so on. With no
/// list at all, every structure. Each round applies it afresh.
/// </summary>
internal sealed record Selection(IReadOnlyList<string> Structures, IReadOnlyList<string> Kinds)
{
    public IReadOnlyList<string>? Sites { get; init; }

    public IReadOnlyList<string>? Systems { get; init; }

    public IReadOnlyList<string>? Owners { get; init; }

    public IReadOnlyList<string>? Tags { get; init; }

    public static Selection Of(
        IReadOnlyList<string> structures, IReadOnlyList<string> kinds, Func<LabelKind, IReadOnlyList<string>?> labels)
    {
        IReadOnlyList<string>? Given(LabelKind kind) => labels(kind) is { Count: > 0 } some ? some : null;

        return new(structures, kinds)
        {
            Sites = Given(LabelKind.Site),
            Systems = Given(LabelKind.System),
            Owners = Given(LabelKind.Owner),
            Tags = Given(LabelKind.Tag),
        };
    }

    public IReadOnlyList<string> LabelsOf(LabelKind kind) => new[] { Sites, Systems, Owners, Tags }[(int)kind] ?? [];

    public bool Includes(StructureRecord structure)
    {
        if (Structures.Contains(structure.Id)) return true;
        if (Kinds.Count == 0 && !LabelKinds().Any()) return Structures.Count == 0;

        var labels = structure.Definition?.Labels ?? Labels.None;
        return (Kinds.Count == 0 || Kinds.Contains(structure.Definition?.Kind))
            && LabelKinds().All(kind => labels.HasAny(kind, LabelsOf(kind)));
    }

    public bool IsSameAs(Selection other) => Structures.SequenceEqual(other.Structures) && Kinds.SequenceEqual(other.Kinds)
        && Enum.GetValues<LabelKind>().All(kind => LabelsOf(kind).SequenceEqual(other.LabelsOf(kind)));

    public string Describe()
    {
        var tests = LabelKinds().Select(kind => $"{kind.Word()} {string.Join(" or ", LabelsOf(kind))}").ToList();
        var groups = tests.Count == 0
            ? Kinds.Select(kind => $"every {kind}")
            : [$"every {string.Join(" or ", Kinds.DefaultIfEmpty("structure"))} with {string.Join(" and ", tests)}"];
        return string.Join(", ", Structures.Concat(groups).DefaultIfEmpty("every structure"));
    }

    private IEnumerable<LabelKind> LabelKinds() => Enum.GetValues<LabelKind>().Where(kind => LabelsOf(kind).Count > 0);
}
