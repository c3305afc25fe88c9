namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>The day a recoat stopped its growth. Levels 1 and 2 show it as found; its risk stops rising on that day.</summary>
    public DateOnly? RecoatedOn { get => rare.Get<DateOnly?>(); init => rare.Set(value); }
}
