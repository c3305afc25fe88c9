namespace Integrity.Engineering.Assessments;

/// <summary>The kinds of label. Each but <see cref="Tag"/> has at most one value on a structure.</summary>
internal enum LabelKind
{
    Site,
    System,
    Owner,
    Tag,
}

/// <summary>What an organisation files a structure under. No calculation reads them.</summary>
internal sealed record Labels(string? Site = null, string? System = null, string? Owner = null, IReadOnlyList<string>? Tags = null)
{
    public static Labels None { get; } = new();

    /// <summary>Their keys in structure.json.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["site", "system", "owner", "tags"];

    /// <summary>Two labels are one if they differ only in case.</summary>
    public static string Fold(string label) => label.Trim().ToUpperInvariant();

    public IReadOnlyList<string> Of(LabelKind kind) => kind switch
    {
        LabelKind.Site => Site is null ? [] : [Site],
        LabelKind.System => System is null ? [] : [System],
        LabelKind.Owner => Owner is null ? [] : [Owner],
        LabelKind.Tag => Tags ?? [],
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public bool HasAny(LabelKind kind, IEnumerable<string> wanted) => Of(kind).Select(Fold).Intersect(wanted.Select(Fold)).Any();

    public IEnumerable<Setting> AsSettings() =>
        from kind in Enum.GetValues<LabelKind>()
        where Of(kind).Count > 0
        select new Setting(Keys[(int)kind], string.Join(", ", Of(kind)));

    public bool Equals(Labels? other) => other is not null && AsSettings().SequenceEqual(other.AsSettings());

    public override int GetHashCode() => HashCode.Combine(Site, System, Owner);
}
