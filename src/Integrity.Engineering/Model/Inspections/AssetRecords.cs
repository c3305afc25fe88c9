namespace Integrity.Engineering.Inspections;

/// <summary>The typed rows of a part's, frame's, machine's or fleet's file.</summary>
public abstract partial record AssetRecords;
