namespace Integrity.Engineering.Units;

/// <summary>A stress intensity factor or a fracture toughness.</summary>
public readonly record struct StressIntensity(double MegapascalRootMetres);
