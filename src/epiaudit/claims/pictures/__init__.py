"""Computed curves against a published picture, or against points digitised from one."""
